package dev.lra.tools.model;

import dev.lra.data.DataException;
import dev.lra.data.Encoding;
import dev.lra.data.Safetensors;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.predictor.Predictor;
import dev.lra.tools.run.FileProblems;
import dev.lra.tools.run.Hashes;
import dev.lra.tools.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A model as it is stored.
 *
 * @param path the file
 * @param content its tensors and metadata
 */
public record ModelFile(Path path, NamedTensors content) {
  /** Reads a model file, or the model in a run folder. */
  public static ModelFile read(Path fileOrFolder) {
    Path file = locate(fileOrFolder);
    return new ModelFile(file, Safetensors.read(file));
  }

  /** Returns whether {@code file} exists and is the model that {@code fileOrFolder} names. */
  public static boolean isSame(Path fileOrFolder, Path file) {
    try {
      return Files.exists(file) && Files.isSameFile(locate(fileOrFolder), file);
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the perceptron with its schema, or throws {@link DataException}. */
  public Predictor predictor() {
    return as(content -> Predictor.of(Network.fromTensors(content), Encoding.from(content)));
  }

  /** Returns the perceptron, or throws {@link DataException}. */
  public Network network() {
    return as(Network::fromTensors);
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

  private static Path locate(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(RunFolder.MODEL) : fileOrFolder;
  }
}
