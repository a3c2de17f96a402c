package dev.lra.tools.model;

import dev.lra.data.DataException;
import dev.lra.data.Encoding;
import dev.lra.data.Safetensors;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.tools.run.FileProblems;
import dev.lra.tools.run.Hashes;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.settings.Catalogue;
import dev.lra.tools.settings.Offer;
import dev.lra.tools.settings.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A model as it is stored.
 *
 * @param path the file
 * @param content its tensors and metadata
 * @param plugins what its layers may name, beside all that is built in
 */
public record ModelFile(Path path, NamedTensors content, Plugins plugins) {
  /** Reads a model file, or the model in a run folder. */
  public static ModelFile read(Path fileOrFolder) {
    Path file = locate(fileOrFolder);
    return new ModelFile(file, Safetensors.read(file), Plugins.NONE);
  }

  /** Returns this model, which may use what the plugins offer. */
  public ModelFile with(Plugins loaded) {
    return new ModelFile(path, content, loaded);
  }

  /** Returns whether {@code file} exists and is the model that {@code fileOrFolder} names. */
  public static boolean isSame(Path fileOrFolder, Path file) {
    try {
      return Files.exists(file) && Files.isSameFile(locate(fileOrFolder), file);
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the model, or throws {@link DataException}. */
  public TrainedModel trained() {
    return as(saved -> TrainedModel.fromTensors(saved, this::network));
  }

  /** Returns the network, or throws {@link DataException}. */
  public Network network() {
    return content.metadata().containsKey("members") ? trained().network() : as(this::network);
  }

  private Network network(NamedTensors saved) {
    return Network.fromTensors(
        saved,
        own(Catalogue.ACTIVATIONS, listed("network.activations")),
        own(Catalogue.GATES, listed("network.gates")),
        own(Catalogue.PARTS, listed("network.hidden").flatMap(ModelFile::partsOf)));
  }

  /** Returns what {@code reader} makes of the content, or throws {@link DataException}. */
  <T> T as(Function<NamedTensors, T> reader) {
    try {
      return reader.apply(content);
    } catch (IllegalArgumentException e) {
      throw new DataException(path + " cannot be used. " + e.getMessage(), e);
    }
  }

  /** Returns the perceptron's scaling and class names. */
  public Encoding encoding() {
    return Encoding.from(content);
  }

  /** Returns the SHA-256 of the file, in hex. */
  public String sha256() {
    try {
      return Hashes.sha256(Files.readAllBytes(path));
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(path, e), e);
    }
  }

  /** Makes those of some named things that come from plugins. */
  private <T> List<T> own(Catalogue<T> catalogue, Stream<String> names) {
    List<T> own = new ArrayList<>();
    for (String name : names.distinct().toList()) {
      Offer<T> offer =
          catalogue.find(name, plugins).orElseThrow(() -> lacks(catalogue.kind(), name));
      if (offer.jar().isPresent()) {
        own.add(catalogue.read(name, plugins).makeAsWritten());
      }
    }
    return own;
  }

  private DataException lacks(String kind, String name) {
    return new DataException(
        "%s has the %s '%s', which is not built in; only evaluate, predict and train take such a model, and they need the jar that has it as --plugin JAR."
            .formatted(path, kind, name));
  }

  private Stream<String> listed(String key) {
    String list = content.metadata().getOrDefault(key, "");
    return list.isEmpty() ? Stream.empty() : Stream.of(list.split(",", -1));
  }

  private static Stream<String> partsOf(String layer) {
    return Stream.of(layer.split("\\+", -1)).skip(1).filter(word -> !word.equals("skip"));
  }

  private static Path locate(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(RunFolder.MODEL) : fileOrFolder;
  }
}
