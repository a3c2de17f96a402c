package dev.lra.data.array;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * How one element of a binary array is stored.
 *
 * @param size its bytes
 */
public record Element(Kind kind, int size) {
  /** What the bytes mean. */
  public enum Kind {
    UNSIGNED,
    SIGNED,
    BOOLEAN,
    FLOAT,
    BRAIN_FLOAT,
    UTF_8,
    UTF_32
  }

  /** Returns the element that NumPy calls by a letter and a size, such as {@code f4}. */
  public static Element of(String type) {
    int size = Integer.parseInt(type.substring(1));
    return switch (type.charAt(0)) {
      case 'b' -> new Element(Kind.BOOLEAN, size);
      case 'i' -> new Element(Kind.SIGNED, size);
      case 'u' -> new Element(Kind.UNSIGNED, size);
      case 'f' -> new Element(Kind.FLOAT, size);
      case 'S' -> new Element(Kind.UTF_8, size);
      default -> new Element(Kind.UTF_32, 4 * size);
    };
  }

  boolean isText() {
    return kind == Kind.UTF_8 || kind == Kind.UTF_32;
  }

  /** Returns element {@code index} of {@code data}, in the buffer's byte order. */
  public double number(ByteBuffer data, int index) {
    int at = index * size;
    return switch (kind) {
      case SIGNED -> (double) signed(data, at);
      case UNSIGNED, BOOLEAN -> {
        long value = signed(data, at);
        yield (double) value + (value < 0 ? Math.scalb(1.0, 8 * size) : 0);
      }
      case FLOAT ->
          size == 8 ? data.getDouble(at) : size == 4 ? data.getFloat(at) : half(data.getShort(at));
      case BRAIN_FLOAT -> Float.intBitsToFloat(data.getShort(at) << 16);
      case UTF_8, UTF_32 -> throw new IllegalStateException("Text is no number");
    };
  }

  /**
   * Returns a finite element with all its digits if it is an integer, and else with the fewest that
   * tell it from its neighbours of the same type: a float32 0.1 is 0.1.
   */
  String spelling(ByteBuffer data, int index) {
    if (kind != Kind.FLOAT) {
      long value = signed(data, index * size);
      return kind == Kind.SIGNED ? Long.toString(value) : Long.toUnsignedString(value);
    }
    double value = number(data, index);
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 1; ; digits++) {
      BigDecimal shorter = exact.round(new MathContext(digits));
      if (nearest(shorter) == value) {
        return shorter.stripTrailingZeros().toPlainString();
      }
    }
  }

  /** Returns element {@code index} of an array of text, without the zeros that pad it. */
  String text(ByteBuffer data, int index) throws CharacterCodingException {
    Charset charset =
        kind == Kind.UTF_8
            ? StandardCharsets.UTF_8
            : Charset.forName(data.order().equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
    String padded = charset.newDecoder().decode(data.slice(index * size, size)).toString();
    return padded.replace("\0", "").strip();
  }

  /** Rounds a number to a float of this size. */
  private double nearest(BigDecimal number) {
    if (size > 2) {
      return size == 8 ? number.doubleValue() : number.floatValue();
    }
    double step = Math.scalb(1.0, Math.max(-14, Math.getExponent(number.doubleValue())) - 10);
    return Math.rint(number.doubleValue() / step) * step;
  }

  private long signed(ByteBuffer data, int at) {
    return switch (size) {
      case 1 -> data.get(at);
      case 2 -> data.getShort(at);
      case 4 -> data.getInt(at);
      default -> data.getLong(at);
    };
  }

  /** IEEE binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
