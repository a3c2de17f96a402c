package dev.lra.data.format;

import dev.lra.data.io.Input;
import dev.lra.data.io.Refusal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The header of an IDX file: two zero bytes, a type, the number of dimensions, and their sizes. */
public final class IdxHeader {
  private IdxHeader() {}

  /** Returns the element that a code stands for, in a file whose format is IDX. */
  private static Element element(int code) {
    return switch (code) {
      case 0x08 -> Element.UNSIGNED_BYTE;
      case 0x09 -> new Element(Element.Kind.SIGNED, 1);
      case 0x0B -> new Element(Element.Kind.SIGNED, 2);
      case 0x0C -> new Element(Element.Kind.SIGNED, 4);
      case 0x0D -> new Element(Element.Kind.FLOAT, 4);
      case 0x0E -> new Element(Element.Kind.FLOAT, 8);
      default -> throw new IllegalStateException("IDX has no type " + code);
    };
  }

  public static ArrayHeader read(Input input) {

    ByteBuffer magic = input.read(4);
    ByteBuffer sizes = input.read(4L * Byte.toUnsignedInt(magic.get(3)));
    List<Integer> shape = new ArrayList<>();
    while (sizes.hasRemaining()) {
      int size = sizes.getInt();
      if (size < 0) {
        throw Refusal.of(
            "%s is damaged: its header claims a dimension of %,d; copy or fetch it again.",
            input.name(), Integer.toUnsignedLong(size));
      }
      shape.add(size);
    }
    Element element = element(magic.get(2));
    ArrayHeader header = new ArrayHeader(element, ByteOrder.BIG_ENDIAN, shape, false);
    input.expect(header.bytes());
    return header;
  }
}
