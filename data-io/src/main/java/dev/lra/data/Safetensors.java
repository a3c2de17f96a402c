package dev.lra.data;

import dev.lra.data.array.ArrayHeader;
import dev.lra.data.array.Element;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The safetensors format, which PyTorch and others open: the length of a JSON header as a
 * little-endian uint64, the header, then each tensor's values.
 */
public final class Safetensors {
  private static final long LONGEST_HEADER = 100_000_000;
  private static final int CHUNK = 1 << 14;

  private static final String METADATA = "__metadata__";
  private static final Map<String, Element> TYPES =
      Map.of(
          "F16",
          Element.of("f2"),
          "BF16",
          new Element(Element.Kind.BRAIN_FLOAT, 2),
          "F32",
          Element.of("f4"),
          "F64",
          Element.of("f8"));

  private Safetensors() {}

  /** What the header says of one tensor. Its data lies between the two offsets. */
  @SuppressWarnings("checkstyle:RecordComponentName")
  record Stored(String dtype, List<Long> shape, List<Long> data_offsets) {
    Stored {
      if (dtype == null
          || data_offsets.size() != 2
          || shape.stream().anyMatch(size -> size < 0 || size > Integer.MAX_VALUE)
          || data_offsets.stream().anyMatch(offset -> offset < 0 || offset > 1L << 53)) {
        throw new BadInputException("A tensor lacks a dtype, a shape or two offsets");
      }
    }
  }

  /** A tensor whose data lies from byte {@code start} to before {@code end}. */
  private record Entry(String name, Element element, List<Integer> shape, long start, long end) {}

  /**
   * Reads a file. Tensors of F16, BF16 and F64 become float32.
   *
   * @throws DataException if it is missing, cut off, damaged, too large or of another format
   */
  public static NamedTensors read(Path file) {
    return Limits.withinHeap(file.toString(), () -> read(Source.of(file)));
  }

  static NamedTensors read(Source source) {
    try (Input input = Input.openPlain(source)) {
      if (input.head().length <= Long.BYTES || input.head()[Long.BYTES] != '{') {
        throw input.format() == Format.ZIP
            ? Refusal.of(
                "%s is a zip, as torch.save writes, not a safetensors file; save it with"
                    + " safetensors.torch.save_file.",
                input)
            : input.format().refusal(input, "a safetensors file");
      }
      long length = input.read(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).getLong();
      if (length < 0 || length > LONGEST_HEADER) {
        throw Refusal.damaged(
            input, "its header claims " + Long.toUnsignedString(length) + " bytes");
      }
      Map<String, String> metadata = new HashMap<>();
      List<Entry> entries = entries(input, input.read(length), metadata);
      long covered = 0;
      for (Entry entry : entries) {
        if (entry.start != covered) {
          throw Refusal.damaged(input, "its tensors overlap or leave a gap at byte " + covered);
        }
        covered = entry.end;
      }
      input.expect(covered);
      // All tensors are held as float32, with two passing copies of the largest.
      var sizes =
          entries.stream().mapToLong(e -> ArrayHeader.product(e.shape, 4)).summaryStatistics();
      Limits.requireHeap(input, sizes.getSum() + 2 * Math.max(0, sizes.getMax()));
      Map<String, Tensor> tensors = new HashMap<>();
      entries.forEach(
          entry -> tensors.put(entry.name, Tensor.of(entry.shape, values(input, entry))));
      input.requireEnd();
      return new NamedTensors(tensors, metadata);
    }
  }

  /** Writes a file of F32 tensors {@linkplain AtomicFile atomically}. Equal input, equal bytes. */
  public static void write(NamedTensors content, Path file) throws IOException {
    byte[] header = header(content);
    AtomicFile.write(
        file,
        out -> {
          new DataOutputStream(out).writeLong(Long.reverseBytes(header.length));
          out.write(header);
          for (Tensor tensor : content.tensors().values()) {
            write(tensor.values(), out);
          }
        });
  }

  /** Returns the tensors in the order of their data, and fills in the metadata. */
  private static List<Entry> entries(Input input, ByteBuffer header, Map<String, String> metadata) {
    try {
      String json = StandardCharsets.UTF_8.newDecoder().decode(header).toString();
      Map<?, ?> members = (Map<?, ?>) Json.read(Object.class, json);
      if (members.remove(METADATA) instanceof Map<?, ?> texts) {
        texts.forEach((key, text) -> metadata.put(key.toString(), String.valueOf(text)));
      }
      List<Entry> entries = new ArrayList<>();
      members.forEach((name, member) -> entries.add(entry(input, name.toString(), member)));
      entries.sort(Comparator.comparingLong(Entry::start).thenComparingLong(Entry::end));
      return entries;
    } catch (BadInputException | CharacterCodingException e) {
      throw Refusal.damaged(input, "its header is not the JSON of a safetensors file");
    }
  }

  private static Entry entry(Input input, String name, @Nullable Object member) {
    Stored stored = Json.read(Stored.class, Json.write(member == null ? "" : member));
    String tensor = "the tensor " + Refusal.quote(name);
    Element element = TYPES.get(stored.dtype);
    if (element == null) {
      throw Refusal.of(
          "%s has %s in the type %s; save it as F32.", input, tensor, Refusal.quote(stored.dtype));
    }

    List<Long> offsets = stored.data_offsets;
    List<Integer> shape = stored.shape.stream().map(Long::intValue).toList();
    long needed = ArrayHeader.product(shape, element.size());
    long found = offsets.get(1) - offsets.get(0);
    if (needed != found) {
      throw Refusal.damaged(input, tensor + " needs " + needed + " bytes and has " + found);
    }
    return new Entry(name, element, shape, offsets.get(0), offsets.get(1));
  }

  private static float[] values(Input input, Entry entry) {
    ByteBuffer data = input.read(entry.end() - entry.start()).order(ByteOrder.LITTLE_ENDIAN);
    float[] values = new float[data.capacity() / entry.element().size()];
    if (entry.element().size() == Float.BYTES) {
      data.asFloatBuffer().get(values);
    } else {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) entry.element().number(data, i);
      }
    }
    return values;
  }

  private static void write(FloatBuffer values, OutputStream out) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Float.BYTES);
    chunk.order(ByteOrder.LITTLE_ENDIAN);
    for (int from = 0; from < values.limit(); from += CHUNK) {
      int count = Math.min(CHUNK, values.limit() - from);
      chunk.asFloatBuffer().put(values.slice(from, count));
      out.write(chunk.array(), 0, count * Float.BYTES);
    }
  }

  private static byte[] header(NamedTensors content) {
    if (content.tensors().containsKey(METADATA)) {
      throw new IllegalArgumentException("No tensor may be named " + METADATA);
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put(METADATA, content.metadata());
    long start = 0;
    for (Map.Entry<String, Tensor> entry : content.tensors().entrySet()) {
      List<Long> shape = entry.getValue().shape().stream().map(Long::valueOf).toList();
      long end = start + (long) Float.BYTES * entry.getValue().values().limit();
      members.put(entry.getKey(), new Stored("F32", shape, List.of(start, end)));
      start = end;
    }
    String json = Json.write(members);
    int padding = Math.floorMod(-json.getBytes(StandardCharsets.UTF_8).length, Long.BYTES);
    return (json + " ".repeat(padding)).getBytes(StandardCharsets.UTF_8);
  }
}
