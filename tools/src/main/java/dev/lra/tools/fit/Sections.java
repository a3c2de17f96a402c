package dev.lra.tools.fit;

import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Several sets of tensors in one, under names such as {@code member.3.}. */
final class Sections {
  private Sections() {}

  static NamedTensors join(String name, List<NamedTensors> sections) {
    Map<String, Tensor> tensors = new HashMap<>();
    Map<String, String> metadata = new HashMap<>();
    for (int i = 0; i < sections.size(); i++) {
      String prefix = name + "." + i + ".";
      sections.get(i).tensors().forEach((key, tensor) -> tensors.put(prefix + key, tensor));
      sections.get(i).metadata().forEach((key, text) -> metadata.put(prefix + key, text));
    }
    return new NamedTensors(tensors, metadata);
  }

  static NamedTensors get(NamedTensors all, String name, int index) {
    String prefix = name + "." + index + ".";
    return new NamedTensors(under(prefix, all.tensors()), under(prefix, all.metadata()));
  }

  private static <T> Map<String, T> under(String prefix, Map<String, T> entries) {
    return entries.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .collect(
            Collectors.toMap(
                entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
  }
}
