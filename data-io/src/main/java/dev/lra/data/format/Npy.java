package dev.lra.data.format;

import dev.lra.data.DataException;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of a NumPy {@code .npy} file: a Python dict with a type, a layout and a shape. */
public final class Npy {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int MOST_DIMENSIONS = 64;
  private static final Pattern DESCR = entry("descr", "(?:['\"]([^'\"]*+)['\"]|\\[)");
  private static final Pattern FORTRAN_ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([^)]*+)\\)");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18})L?");
  private static final Pattern TYPE =
      Pattern.compile("[<>|=]?(b1|[iu][1248]|f[248]|[SU][1-9]\\d{0,4})");

  private Npy() {}

  public static ArrayHeader header(Input input) {
    String name = input.name();
    int version = input.read(8).get(6);
    if (version < 1 || version > 3) {
      throw Refusal.of(
          "%s has NumPy format %d, and 1 to 3 are read; save it again with numpy.save.",
          name, version);
    }
    ByteBuffer field = input.read(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
    long length = version == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
    if (length > LONGEST_HEADER) {
      throw damaged(name, "claims to be " + length + " bytes long");
    }
    String dict = new String(input.bytes(length), StandardCharsets.UTF_8);
    String type = find(DESCR, dict, name).group(1);
    if (type == null) {
      throw Refusal.of("%s holds records with named fields; save a plain array of numbers.", name);
    }
    ArrayHeader header =
        new ArrayHeader(
            element(type, name),
            type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            shape(find(SHAPE, dict, name).group(1), name),
            find(FORTRAN_ORDER, dict, name).group(1).equals("True"));
    input.expect(header.bytes());
    return header;
  }

  private static Element element(String type, String name) {
    if (type.contains("O")) {
      throw Refusal.of(
          "%s holds Python objects, a pickle that could run code; save it with"
              + " array.astype('float32'), or astype(str) for labels.",
          name);
    }
    Matcher matcher = TYPE.matcher(type);
    if (!matcher.matches()) {
      throw Refusal.of(
          "%s holds the type %s, which is not read; save it with array.astype('float32').",
          name, Refusal.quote(type));
    }
    int size = Integer.parseInt(matcher.group(1).substring(1));
    return switch (matcher.group(1).charAt(0)) {
      case 'b' -> new Element(Element.Kind.BOOLEAN, size);
      case 'i' -> new Element(Element.Kind.SIGNED, size);
      case 'u' -> new Element(Element.Kind.UNSIGNED, size);
      case 'f' -> new Element(Element.Kind.FLOAT, size);
      case 'S' -> new Element(Element.Kind.UTF_8, size);
      default -> new Element(Element.Kind.UTF_32, 4 * size);
    };
  }

  private static List<Integer> shape(String tuple, String name) {
    List<Integer> shape = new ArrayList<>();
    for (String item : tuple.split(",", -1)) {
      if (item.isBlank()) {
        continue;
      }
      Matcher size = SIZE.matcher(item.strip());
      if (!size.matches()
          || Long.parseLong(size.group(1)) > Limits.ARRAY
          || shape.size() == MOST_DIMENSIONS) {
        throw damaged(name, "claims the shape " + Refusal.quote(tuple));
      }
      shape.add(Integer.parseInt(size.group(1)));
    }
    return shape;
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value);
  }

  private static Matcher find(Pattern entry, String dict, String name) {
    Matcher matcher = entry.matcher(dict);
    if (!matcher.find()) {
      throw damaged(name, "lacks one of descr, fortran_order and shape");
    }
    return matcher;
  }

  private static DataException damaged(String name, String fault) {
    return Refusal.of("%s is damaged: its header %s; save or copy it again.", name, fault);
  }
}
