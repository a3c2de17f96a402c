package dev.lra.onnx;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A message in the wire format of Protocol Buffers, built a numbered field at a time. */
final class Message {
  private static final int VARINT = 0;
  private static final int SIZED = 2;
  private static final int FIXED_32 = 5;

  /** The bytes stay in pieces, so that nesting a message copies no weights. */
  private final List<byte[]> pieces = new ArrayList<>();

  private long size;

  /** Returns the bytes of the numbers that {@code writer} puts, in the byte order of the format. */
  static byte[] packed(int size, Consumer<ByteBuffer> writer) {
    byte[] bytes = new byte[size];
    writer.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    return bytes;
  }

  Message whole(int field, long value) {
    return key(field, VARINT).varint(value);
  }

  Message real(int field, float value) {
    return key(field, FIXED_32).append(packed(Float.BYTES, out -> out.putFloat(value)));
  }

  Message text(int field, String value) {
    return bytes(field, value.getBytes(StandardCharsets.UTF_8));
  }

  Message bytes(int field, byte[] value) {
    return key(field, SIZED).varint(value.length).append(value);
  }

  Message nested(int field, Message value) {
    key(field, SIZED).varint(value.size);
    value.pieces.forEach(this::append);
    return this;
  }

  long size() {
    return size;
  }

  void writeTo(OutputStream out) throws IOException {
    for (byte[] piece : pieces) {
      out.write(piece);
    }
  }

  private Message key(int field, int wireType) {
    return varint(8L * field + wireType);
  }

  /** Seven bits to a byte, the lowest first. The eighth says that more follow. */
  private Message varint(long value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      bytes.write((int) rest | 0x80);
    }
    bytes.write((int) rest);
    return append(bytes.toByteArray());
  }

  private Message append(byte[] piece) {
    pieces.add(piece);
    size += piece.length;
    return this;
  }
}
