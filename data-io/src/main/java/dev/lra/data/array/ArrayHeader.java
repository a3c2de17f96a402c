package dev.lra.data.array;

import dev.lra.data.message.Refusal;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an IDX or NumPy file says of the array that follows.
 *
 * @param columnMajor whether the first index runs fastest, as in Fortran
 */
public record ArrayHeader(
    Element element, ByteOrder order, List<Integer> shape, boolean columnMajor) {
  /** No file is this long, and sums of such sizes do not overflow. */
  private static final double HUGE = 0x1p60;

  private static final Map<Integer, String> IDX_TYPES =
      Map.of(0x08, "u1", 0x09, "i1", 0x0B, "i2", 0x0C, "i4", 0x0D, "f4", 0x0E, "f8");

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int MOST_DIMENSIONS = 64;
  private static final Pattern SIZE = Pattern.compile("\\s*+(\\d{1,18})L?\\s*+");
  private static final Pattern TYPE =
      Pattern.compile("[<>|=]?(b1|[iu][1248]|f[248]|[SU][1-9]\\d{0,4})");

  static ArrayHeader read(Input input) {
    ArrayHeader header = input.format() == Format.NUMPY ? numpy(input) : idx(input);
    input.expect(header.bytes());
    if (header.bytes() == 0 || header.shape.isEmpty()) {
      throw Refusal.of(
          "%s holds no rows: its shape is %s; check how it was saved.", input, header.shape);
    }
    return header;
  }

  int rows() {
    return shape.get(0);
  }

  /** Returns the dimensions of a row. */
  public List<Integer> sizes() {
    return shape.subList(1, shape.size());
  }

  /** Returns the number of elements in a row. */
  public long width() {
    return product(sizes(), 1);
  }

  public long bytes() {
    return product(shape, element.size());
  }

  /** Returns where element {@code column} of a row, counted last index fastest, is stored. */
  int index(int row, int column) {
    if (!columnMajor) {
      return (int) (row * width() + column);
    }
    int index = 0;
    int rest = column;
    for (int axis = shape.size() - 1; axis > 0; axis--) {
      index = index * shape.get(axis) + rest % shape.get(axis);
      rest /= shape.get(axis);
    }
    return index * rows() + row;
  }

  /** Returns the shape, such as {@code 60000x28x28}. */
  @Override
  public String toString() {
    return shape.stream().map(String::valueOf).collect(Collectors.joining("x"));
  }

  /** Multiplies sizes without overflow. */
  public static long product(List<Integer> sizes, int factor) {
    double product = factor;
    for (int size : sizes) {
      product = Math.min(product * size, HUGE);
    }
    return (long) product;
  }

  /** Reads two zero bytes, a type, the number of dimensions, and their sizes. */
  private static ArrayHeader idx(Input input) {
    ByteBuffer magic = input.read(4);
    ByteBuffer sizes = input.read(4L * Byte.toUnsignedInt(magic.get(3)));
    List<Integer> shape = new ArrayList<>();
    while (sizes.hasRemaining()) {
      int size = sizes.getInt();
      if (size < 0) {
        String claim = String.format(Locale.ROOT, "%,d", Integer.toUnsignedLong(size));
        throw Refusal.damaged(input, "its header claims a dimension of " + claim);
      }
      shape.add(size);
    }
    Element element = Element.of(Objects.requireNonNull(IDX_TYPES.get((int) magic.get(2))));
    return new ArrayHeader(element, ByteOrder.BIG_ENDIAN, shape, false);
  }

  /** Reads a version, a length, and a Python dict with a type, a layout and a shape. */
  private static ArrayHeader numpy(Input input) {
    int version = input.read(8).get(6);
    if (version < 1 || version > 3) {
      throw Refusal.of(
          "%s has NumPy format %d, and 1 to 3 are read; save it again with numpy.save.",
          input, version);
    }
    ByteBuffer field = input.read(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
    long length = version == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
    if (length > LONGEST_HEADER) {
      throw Refusal.damaged(input, "its header claims to be " + length + " bytes long");
    }
    String dict = new String(input.bytes(length), StandardCharsets.UTF_8);
    String type = entry(input, dict, "descr", "(?:['\"]([^'\"]*+)['\"]|\\[)");
    if (type == null) {
      throw Refusal.of("%s holds records with named fields; save a plain array of numbers.", input);
    }
    return new ArrayHeader(
        element(input, type),
        type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        shape(input, entry(input, dict, "shape", "\\(([^)]*+)\\)")),
        entry(input, dict, "fortran_order", "(True|False)").equals("True"));
  }

  private static String entry(Input input, String dict, String key, String value) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value).matcher(dict);
    if (!entry.find()) {
      throw Refusal.damaged(input, "its header lacks one of descr, fortran_order and shape");
    }
    return entry.group(1);
  }

  private static Element element(Input input, String type) {
    Matcher plain = TYPE.matcher(type);
    if (type.contains("O")) {
      throw Refusal.of(
          "%s holds Python objects, a pickle that could run code; save it with"
              + " array.astype('float32'), or astype(str) for labels.",
          input);
    } else if (!plain.matches()) {
      throw Refusal.of(
          "%s holds the type %s, which is not read; save it with array.astype('float32').",
          input, Refusal.quote(type));
    }
    return Element.of(plain.group(1));
  }

  private static List<Integer> shape(Input input, String tuple) {
    List<Integer> shape = new ArrayList<>();
    for (String item : Stream.of(tuple.split(",", -1)).filter(item -> !item.isBlank()).toList()) {
      Matcher size = SIZE.matcher(item);
      if (!size.matches()
          || Long.parseLong(size.group(1)) > Limits.ARRAY
          || shape.size() == MOST_DIMENSIONS) {
        throw Refusal.damaged(input, "its header claims the shape " + Refusal.quote(tuple));
      }
      shape.add(Integer.parseInt(size.group(1)));
    }
    return shape;
  }
}
