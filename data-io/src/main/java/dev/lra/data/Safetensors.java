package dev.lra.data;

import dev.lra.data.format.SafetensorsHeader;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The safetensors format, which PyTorch and others open: the length of a JSON header as a
 * little-endian uint64, the header, then each tensor's values.
 */
public final class Safetensors {
  private static final long LONGEST_HEADER = 100_000_000;
  private static final int CHUNK = 1 << 14;

  private Safetensors() {}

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
                input.name())
            : input.format().refusal(input.name(), "a safetensors file");
      }
      long length = input.read(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).getLong();
      if (length < 0 || length > LONGEST_HEADER) {
        throw SafetensorsHeader.damaged(
            input.name(), "its header claims " + Long.toUnsignedString(length) + " bytes");
      }
      SafetensorsHeader header = SafetensorsHeader.parse(input.bytes(length), input.name());
      input.expect(header.dataBytes());
      Limits.requireHeap(input.name(), header.heapBytes());
      Map<String, Tensor> tensors = new HashMap<>();
      for (SafetensorsHeader.Entry entry : header.entries()) {
        tensors.put(entry.name(), Tensor.of(entry.shape(), values(input, entry)));
      }
      input.requireEnd();
      return new NamedTensors(tensors, header.metadata());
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

  private static float[] values(Input input, SafetensorsHeader.Entry entry) {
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
    if (content.tensors().containsKey(SafetensorsHeader.METADATA)) {
      throw new IllegalArgumentException("No tensor may be named " + SafetensorsHeader.METADATA);
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put(SafetensorsHeader.METADATA, content.metadata());
    long start = 0;
    for (Map.Entry<String, Tensor> entry : content.tensors().entrySet()) {
      List<Long> shape = entry.getValue().shape().stream().map(Long::valueOf).toList();
      long end = start + (long) Float.BYTES * entry.getValue().values().limit();
      members.put(entry.getKey(), new SafetensorsHeader.Stored("F32", shape, List.of(start, end)));
      start = end;
    }
    String json = Json.write(members);
    int padding = Math.floorMod(-json.getBytes(StandardCharsets.UTF_8).length, Long.BYTES);
    return (json + " ".repeat(padding)).getBytes(StandardCharsets.UTF_8);
  }
}
