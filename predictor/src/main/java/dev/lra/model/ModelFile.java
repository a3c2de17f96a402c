package dev.lra.model;

import dev.lra.data.DataException;
import dev.lra.data.Encoding;
import dev.lra.data.FileProblems;
import dev.lra.data.OutputFile;
import dev.lra.data.Safetensors;
import dev.lra.data.Sha256;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Catalogue;
import dev.lra.recipe.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A model as it is stored. Whatever cannot be read from it is a {@link DataException} that names
 * the file.
 *
 * @param path the file
 * @param content its tensors and metadata
 * @param plugins what its layers may name, beside all that is built in
 */
public record ModelFile(Path path, NamedTensors content, Plugins plugins) {
  /** The name of the model in a run folder. */
  public static final String NAME = "model.safetensors";

  /** Reads a model file, or the model in a run folder. */
  public static ModelFile read(Path fileOrFolder) {
    Path file = locate(fileOrFolder);
    return new ModelFile(file, Safetensors.read(file), Plugins.NONE);
  }

  /** Returns this model, which may use what the plugins offer. */
  public ModelFile with(Plugins loaded) {
    return new ModelFile(path, content, loaded);
  }

  /** Writes a model to a file that is new, or that holds another model. */
  public static void write(TrainedModel model, Path file) {
    OutputFile.write(
        file, "a model", ModelFile::isIn, () -> Safetensors.write(model.toTensors(), file));
  }

  /** Returns whether {@code file} exists and is the model that {@code fileOrFolder} names. */
  public static boolean isSame(Path fileOrFolder, Path file) {
    try {
      return Files.exists(file) && Files.isSameFile(locate(fileOrFolder), file);
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the model, of whichever kind it is. */
  public TrainedModel trained() {
    return as(saved -> TrainedModel.fromTensors(saved, plugins));
  }

  /** Returns the network of any kind of model. Several are joined, as by {@link Model#network}. */
  public Network network() {
    return as(
        saved ->
            Ensemble.joined(
                Ensemble.members(saved).stream().map(member -> network(member, plugins)).toList()));
  }

  /** Returns the encoding of a model of rows. */
  public Encoding encoding() {
    return Encoding.from(content);
  }

  /** Returns the SHA-256 of the file, in hex. */
  public String sha256() {
    try {
      return Sha256.of(Files.readAllBytes(path));
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(path, e), e);
    }
  }

  /** Reads one network, whose layers may name what the plugins offer. */
  public static Network network(NamedTensors saved, Plugins plugins) {
    return Network.fromTensors(
        saved,
        name -> named(Catalogue.ACTIVATIONS, name, plugins),
        name -> named(Catalogue.GATES, name, plugins),
        name -> named(Catalogue.PARTS, name, plugins));
  }

  private static <T> T named(Catalogue<T> catalogue, String name, Plugins plugins) {
    if (catalogue.find(name, plugins).isEmpty()) {
      throw new DataException(
          Sentence.of(
              "The model has the %s '%s', which is not built in; give the jar that has it with %s.",
              catalogue.kind(), name, Plugins.MENTION));
    }
    return catalogue.read(name, plugins);
  }

  /** Returns what {@code reader} makes of the content. */
  public <T> T as(Function<NamedTensors, T> reader) {
    try {
      return reader.apply(content);
    } catch (IllegalArgumentException e) {
      throw new DataException(Sentence.of("%s cannot be used. %s", path, Sentence.from(e)), e);
    }
  }

  /** Returns whether a file holds a model. */
  public static boolean isIn(Path file) {
    try {
      return Safetensors.read(file).metadata().containsKey("network");
    } catch (DataException e) {
      return false;
    }
  }

  private static Path locate(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(NAME) : fileOrFolder;
  }
}
