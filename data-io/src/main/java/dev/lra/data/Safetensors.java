package dev.lra.data;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lra.data.format.SafetensorsHeader;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Json;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.HashMap;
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

  private static byte[] header(NamedTensors content) throws IOException {
    if (content.tensors().containsKey(SafetensorsHeader.METADATA)) {
      throw new IllegalArgumentException("No tensor may be named " + SafetensorsHeader.METADATA);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeObjectFieldStart(SafetensorsHeader.METADATA);
      for (Map.Entry<String, String> entry : content.metadata().entrySet()) {
        json.writeStringField(entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
      long start = 0;
      for (Map.Entry<String, Tensor> entry : content.tensors().entrySet()) {
        int[] shape = entry.getValue().shape().stream().mapToInt(Integer::intValue).toArray();
        long end = start + (long) Float.BYTES * entry.getValue().values().limit();
        json.writeObjectFieldStart(entry.getKey());
        json.writeStringField("dtype", "F32");
        json.writeFieldName("shape");
        json.writeArray(shape, 0, shape.length);
        json.writeFieldName("data_offsets");
        json.writeArray(new long[] {start, end}, 0, 2);
        json.writeEndObject();
        start = end;
      }
      json.writeEndObject();
    }
    while (bytes.size() % Long.BYTES != 0) {
      bytes.write(' ');
    }
    return bytes.toByteArray();
  }
}
