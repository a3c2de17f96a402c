package dev.lra.data;

import dev.lra.data.format.ArrayHeader;
import dev.lra.data.format.Element;
import dev.lra.data.format.IdxHeader;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Source;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * An immutable array in the IDX format of MNIST: two zero bytes, a type, the number of dimensions,
 * an int32 for each, then the values, last index fastest. Everything is big-endian.
 */
public final class Idx {
  private static final int MOST_DIMENSIONS = 255;

  /** The six types of element. */
  public enum Type {
    /** 0 to 255. */
    UNSIGNED_BYTE(0x08),
    /** -128 to 127. */
    SIGNED_BYTE(0x09),
    /** A Java {@code short}. */
    INT16(0x0B),
    /** A Java {@code int}. */
    INT32(0x0C),
    /** A Java {@code float}. */
    FLOAT32(0x0D),
    /** A Java {@code double}. */
    FLOAT64(0x0E);

    private final int code;

    Type(int code) {
      this.code = code;
    }

    private static Type of(byte code) {
      return Stream.of(values()).filter(type -> type.code == code).findAny().orElseThrow();
    }

    private Element element() {
      return IdxHeader.element(code);
    }
  }

  private final Type type;
  private final List<Integer> shape;
  private final byte[] data;

  private Idx(Type type, List<Integer> shape, byte[] data) {
    if (shape.size() > MOST_DIMENSIONS
        || shape.stream().anyMatch(size -> size < 0)
        || ArrayHeader.product(shape, type.element().size()) != data.length) {
      throw new IllegalArgumentException(
          data.length / type.element().size() + " values do not have the shape " + shape);
    }
    this.type = type;
    this.shape = List.copyOf(shape);
    this.data = data;
  }

  /** Makes an array of unsigned bytes from a copy of {@code values}. */
  public static Idx ofBytes(List<Integer> shape, byte[] values) {
    return new Idx(Type.UNSIGNED_BYTE, shape, values.clone());
  }

  /**
   * Makes an array of any type.
   *
   * @throws IllegalArgumentException if the values miss the shape, or an integer type's range
   */
  public static Idx of(Type type, List<Integer> shape, double... values) {
    ByteBuffer data = ByteBuffer.allocate(Math.multiplyExact(values.length, type.element().size()));
    for (int i = 0; i < values.length; i++) {
      switch (type) {
        case UNSIGNED_BYTE, SIGNED_BYTE -> data.put((byte) values[i]);
        case INT16 -> data.putShort((short) values[i]);
        case INT32 -> data.putInt((int) values[i]);
        case FLOAT32 -> data.putFloat((float) values[i]);
        case FLOAT64 -> data.putDouble(values[i]);
      }
      if (type.element().kind() != Element.Kind.FLOAT
          && type.element().number(data, i) != values[i]) {
        throw new IllegalArgumentException(values[i] + " does not fit the type " + type);
      }
    }
    return new Idx(type, shape, data.array());
  }

  /**
   * Reads a file, gzipped or not, whatever its name.
   *
   * @throws DataException if it is missing, cut off, too large or no IDX file
   */
  public static Idx read(Path file) {
    return Limits.withinHeap(file.toString(), () -> read(Source.of(file)));
  }

  static Idx read(Source source) {
    try (Input input = Input.open(source)) {
      ArrayHeader header = IdxHeader.read(input);
      byte[] data = input.bytes(header.bytes());
      input.requireEnd();
      return new Idx(Type.of(input.head()[2]), header.shape(), data);
    }
  }

  /** Writes the array {@linkplain AtomicFile atomically}, gzipped if the name ends in .gz. */
  public void write(Path file) throws IOException {
    boolean packed = file.toString().endsWith(".gz");
    AtomicFile.write(file, out -> writeAndClose(packed ? new GZIPOutputStream(out) : out));
  }

  /** Returns the type of the elements. */
  public Type type() {
    return type;
  }

  /** Returns the size of each dimension. */
  public List<Integer> shape() {
    return shape;
  }

  /** Returns the number of elements. */
  public int size() {
    return data.length / type.element().size();
  }

  /** Returns an element, counted with the last index fastest. */
  public double get(int index) {
    return type.element().number(ByteBuffer.wrap(data), Objects.checkIndex(index, size()));
  }

  private void writeAndClose(OutputStream stream) throws IOException {
    try (DataOutputStream out = new DataOutputStream(stream)) {
      out.writeInt(type.code << 8 | shape.size());
      for (int size : shape) {
        out.writeInt(size);
      }
      out.write(data);
    }
  }
}
