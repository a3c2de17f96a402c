package dev.lra.numeric;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Tensors and text, each under a name: the form in which a model or a checkpoint is stored.
 * Immutable, and both maps are sorted by name.
 *
 * @param tensors the tensors by name
 * @param metadata the text by name
 */
public record NamedTensors(Map<String, Tensor> tensors, Map<String, String> metadata) {
  /** Copies both maps. */
  public NamedTensors {
    tensors = Collections.unmodifiableMap(new TreeMap<>(tensors));
    metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
  }

  /** Returns the tensor of that name, or throws {@link IllegalArgumentException}. */
  public Tensor tensor(String name) {
    Tensor tensor = tensors.get(name);
    if (tensor == null) {
      throw new BadInputException("The tensor '" + name + "' is missing");
    }
    return tensor;
  }

  /** Returns the metadata of that name, or throws {@link IllegalArgumentException}. */
  public String text(String name) {
    String text = metadata.get(name);
    if (text == null) {
      throw new BadInputException("The metadata '" + name + "' is missing");
    }
    return text;
  }

  /** Returns the entries of both. Where they share a name, that of {@code other} is kept. */
  public NamedTensors with(NamedTensors other) {
    Map<String, Tensor> allTensors = new TreeMap<>(tensors);
    allTensors.putAll(other.tensors);
    Map<String, String> allMetadata = new TreeMap<>(metadata);
    allMetadata.putAll(other.metadata);
    return new NamedTensors(allTensors, allMetadata);
  }

  /** Returns these entries with {@code prefix} before each name. */
  public NamedTensors prefixed(String prefix) {
    return new NamedTensors(renamed(tensors, "", prefix), renamed(metadata, "", prefix));
  }

  /** Undoes {@link #prefixed}: returns the entries whose names start so, without that start. */
  public NamedTensors section(String prefix) {
    return new NamedTensors(renamed(tensors, prefix, ""), renamed(metadata, prefix, ""));
  }

  private static <T> Map<String, T> renamed(Map<String, T> entries, String from, String to) {
    Map<String, T> renamed = new TreeMap<>();
    entries.forEach(
        (name, value) -> {
          if (name.startsWith(from)) {
            renamed.put(to + name.substring(from.length()), value);
          }
        });
    return renamed;
  }
}
