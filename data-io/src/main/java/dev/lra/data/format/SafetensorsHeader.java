package dev.lra.data.format;

import dev.lra.data.DataException;
import dev.lra.data.Json;
import dev.lra.data.io.Refusal;
import dev.lra.numeric.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The checked header of a safetensors file.
 *
 * @param entries the tensors in the order of their data, which they cover with no gap or overlap
 */
public record SafetensorsHeader(List<Entry> entries, Map<String, String> metadata) {
  public static final String METADATA = "__metadata__";

  /** One tensor, whose data lies from byte {@code start} to before {@code end}. */
  public record Entry(String name, Element element, List<Integer> shape, long start, long end) {}

  /** What the JSON says of one tensor. */
  @SuppressWarnings("checkstyle:RecordComponentName")
  public record Stored(String dtype, List<Long> shape, List<Long> data_offsets) {
    /** Checks that the sizes are there, and in range. */
    public Stored {
      if (dtype == null
          || data_offsets.size() != 2
          || shape.stream().anyMatch(size -> size < 0 || size > Integer.MAX_VALUE)
          || data_offsets.stream().anyMatch(offset -> offset < 0 || offset > 1L << 53)) {
        throw new BadInputException("A tensor lacks a dtype, a shape or two offsets");
      }
    }
  }

  public static SafetensorsHeader parse(byte[] bytes, String file) {
    List<Entry> entries = new ArrayList<>();
    Map<String, String> metadata = new HashMap<>();
    try {
      Map<?, ?> members =
          (Map<?, ?>)
              Json.read(
                  Object.class,
                  StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
      if (members.remove(METADATA) instanceof Map<?, ?> texts) {
        texts.forEach((key, text) -> metadata.put(key.toString(), String.valueOf(text)));
      }
      members.forEach(
          (name, json) ->
              entries.add(entry(name.toString(), Json.read(Stored.class, Json.write(json)), file)));
    } catch (BadInputException | CharacterCodingException e) {
      throw damaged(file, "its header is not the JSON of a safetensors file");
    }
    entries.sort(Comparator.comparingLong(Entry::start).thenComparingLong(Entry::end));
    long covered = 0;
    for (Entry entry : entries) {
      if (entry.start() != covered) {
        throw damaged(file, "its tensors overlap or leave a gap at byte " + covered);
      }
      covered = entry.end();
    }
    return new SafetensorsHeader(entries, metadata);
  }

  public static DataException damaged(String file, String fault) {
    return Refusal.of("%s is damaged: %s; save or copy it again.", file, fault);
  }

  public long dataBytes() {
    return entries.isEmpty() ? 0 : entries.get(entries.size() - 1).end();
  }

  /** Returns the memory for all tensors as float32, and two passing copies of the largest. */
  public long heapBytes() {
    var sizes =
        entries.stream().mapToLong(e -> ArrayHeader.product(e.shape(), 4)).summaryStatistics();
    return sizes.getSum() + 2 * Math.max(0, sizes.getMax());
  }

  private static Entry entry(String name, Stored stored, String file) {
    String tensor = "the tensor " + Refusal.quote(name);
    Element element = element(stored.dtype(), tensor, file);
    List<Long> offsets = stored.data_offsets();
    List<Integer> shape = stored.shape().stream().map(Long::intValue).toList();
    long needed = ArrayHeader.product(shape, element.size());
    long found = offsets.get(1) - offsets.get(0);
    if (needed != found) {
      throw damaged(file, tensor + " needs " + needed + " bytes and has " + found);
    }
    return new Entry(name, element, shape, offsets.get(0), offsets.get(1));
  }

  private static Element element(String type, String tensor, String file) {
    return switch (type) {
      case "F16" -> new Element(Element.Kind.FLOAT, 2);
      case "BF16" -> new Element(Element.Kind.BRAIN_FLOAT, 2);
      case "F32" -> new Element(Element.Kind.FLOAT, 4);
      case "F64" -> new Element(Element.Kind.FLOAT, 8);
      default ->
          throw Refusal.of(
              "%s has %s in the type %s; save it as F32.", file, tensor, Refusal.quote(type));
    };
  }
}
