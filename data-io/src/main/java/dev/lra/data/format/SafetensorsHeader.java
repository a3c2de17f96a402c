package dev.lra.data.format;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.lra.data.DataException;
import dev.lra.data.io.Json;
import dev.lra.data.io.Refusal;
import java.io.IOException;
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

  public static SafetensorsHeader parse(byte[] bytes, String file) {
    List<Entry> entries = new ArrayList<>();
    Map<String, String> metadata = new HashMap<>();
    try (JsonParser json = Json.FACTORY.createParser(new String(bytes, StandardCharsets.UTF_8))) {
      Json.next(json, JsonToken.START_OBJECT);
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (name.equals(METADATA)) {
          readMetadata(json, metadata);
        } else {
          entries.add(entry(json, name, file));
        }
      }
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "text after the header");
      }
    } catch (IOException e) {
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

  private static void readMetadata(JsonParser json, Map<String, String> into) throws IOException {
    if (json.nextToken() != JsonToken.VALUE_NULL) {
      Json.require(json, JsonToken.START_OBJECT);
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        Json.next(json, JsonToken.VALUE_STRING);
        into.put(key, json.getText());
      }
    }
  }

  private static Entry entry(JsonParser json, String name, String file) throws IOException {
    String type = null;
    List<Long> sizes = null;
    List<Long> offsets = List.of();
    Json.next(json, JsonToken.START_OBJECT);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      switch (key) {
        case "dtype" -> {
          Json.require(json, JsonToken.VALUE_STRING);
          type = json.getText();
        }
        case "shape" -> sizes = numbers(json, Integer.MAX_VALUE);
        case "data_offsets" -> offsets = numbers(json, 1L << 53);
        default -> json.skipChildren();
      }
    }
    String tensor = "the tensor " + Refusal.quote(name);
    if (type == null || sizes == null || offsets.size() != 2) {
      throw damaged(file, tensor + " lacks a dtype, a shape or two offsets");
    }
    Element element = element(type, tensor, file);
    List<Integer> shape = sizes.stream().map(Long::intValue).toList();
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

  private static List<Long> numbers(JsonParser json, long most) throws IOException {
    Json.require(json, JsonToken.START_ARRAY);
    List<Long> numbers = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      Json.require(json, JsonToken.VALUE_NUMBER_INT);
      if (json.getLongValue() < 0 || json.getLongValue() > most) {
        throw new JsonParseException(json, "size out of range");
      }
      numbers.add(json.getLongValue());
    }
    return numbers;
  }
}
