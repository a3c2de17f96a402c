package dev.lra.onnx;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  static byte[] packed(int values, int bytesEach, Consumer<ByteBuffer> writer) {
    byte[] bytes = new byte[Math.multiplyExact(values, bytesEach)];
    writer.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    return bytes;
  }

  /**
   * Returns the numbers of the fields in a stream. There are none unless it is wholly a message of
   * whole numbers, texts and messages.
   */
  static Set<Long> fieldsIn(InputStream in, long size) throws IOException {
    Set<Long> fields = new HashSet<>();
    try {
      for (int first = in.read(); first >= 0; first = in.read()) {
        long key = readVarint(first, in);
        long value = readVarint(in.read(), in);
        if (key % 8 == SIZED && value >= 0 && value < size) {
          in.skipNBytes(value);
        } else if (key % 8 != VARINT) {
          return Set.of();
        }
        fields.add(key / 8);
      }
    } catch (EOFException e) {
      return Set.of();
    }
    return fields;
  }

  Message whole(int field, long value) {
    return key(field, VARINT).varint(value);
  }

  Message real(int field, float value) {
    return key(field, FIXED_32).append(packed(1, Float.BYTES, out -> out.putFloat(value)));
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

  private static long readVarint(int first, InputStream in) throws IOException {
    long value = 0;
    for (int next = first, shift = 0; next >= 0; next = in.read(), shift += 7) {
      value |= (next & 0x7FL) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new EOFException();
  }

  private Message append(byte[] piece) {
    pieces.add(piece);
    size += piece.length;
    return this;
  }
}
