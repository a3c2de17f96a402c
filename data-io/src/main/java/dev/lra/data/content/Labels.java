package dev.lra.data.content;

import dev.lra.data.cell.Spelling;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Text;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The label of each row, as a name. A number has one name however it was stored or spelled. */
public final class Labels {
  /** The code of a row that has no label. */
  public static final int NONE = -1;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> codeOfName = new HashMap<>();
  private final Map<Double, Integer> codeOfNumber = new HashMap<>();
  private int[] codes = new int[64];
  private int size;

  public void add(String name) {
    int known = codeOf(name);
    append(known == NONE ? code(Text.composed(name)) : known);
  }

  /** Adds a number, or for NaN a row that has no label. */
  public void add(double number) {
    Function<Double, Integer> first = same -> code(Spelling.of(BigDecimal.valueOf(number)));
    append(Double.isNaN(number) ? NONE : codeOfNumber.computeIfAbsent(number, first));
  }

  /** Adds a row that has no label. */
  public void addNone() {
    append(NONE);
  }

  /** Returns labels that have these names under the same codes, and no rows yet. */
  public Labels emptied() {
    Labels empty = new Labels();
    names.forEach(empty::code);
    return empty;
  }

  /** Returns the labels of some of the rows. */
  public Labels select(int[] rows) {
    Labels selected = new Labels();
    for (int row : rows) {
      selected.append(codes[row] == NONE ? NONE : selected.code(name(row)));
    }
    return selected;
  }

  /** Returns these labels under other names. Equal ones become one label, and an empty one none. */
  public Labels renamed(UnaryOperator<String> other) {
    Labels renamed = new Labels();
    int[] moved =
        names.stream().map(other).mapToInt(n -> n.isEmpty() ? NONE : renamed.code(n)).toArray();
    for (int row = 0; row < size; row++) {
      renamed.append(codes[row] == NONE ? NONE : moved[codes[row]]);
    }
    return renamed;
  }

  /** Returns how many rows have each code. */
  public int[] counts() {
    int[] counts = new int[names.size()];
    IntStream.of(codes).limit(size).filter(code -> code != NONE).forEach(code -> counts[code]++);
    return counts;
  }

  public int size() {
    return size;
  }

  /** Returns the distinct names, in the order in which they first occur. */
  public List<String> names() {
    return names;
  }

  /** Returns the place of a row's label in {@link #names}, or {@link #NONE}. */
  public int code(int row) {
    return codes[row];
  }

  /** Returns the place of a name in {@link #names}, or {@link #NONE}. */
  public int codeOf(String name) {
    return codeOfName.getOrDefault(name, NONE);
  }

  /** Returns a row's label, which is empty if it has none. */
  public String name(int row) {
    return codes[row] == NONE ? "" : names.get(codes[row]);
  }

  /** Returns for each row the value of its name, or NaN if it has none. */
  public double[] values(ToDoubleFunction<String> value) {
    double[] ofCode = names.stream().mapToDouble(value).toArray();
    return Arrays.stream(codes, 0, size)
        .mapToDouble(c -> c == NONE ? Double.NaN : ofCode[c])
        .toArray();
  }

  /** Returns each row's label as a number, or NaN for a word. */
  public double[] numbers() {
    return values(name -> Spelling.isNumber(name) ? Double.parseDouble(name) : Double.NaN);
  }

  /** Returns the distinct names in the order of classes: by value if all are numbers. */
  public static List<String> sorted(Collection<String> names) {
    Comparator<String> order = Comparator.naturalOrder();
    if (names.stream().allMatch(Spelling::isNumber)) {
      order = Comparator.<String, BigDecimal>comparing(BigDecimal::new).thenComparing(order);
    }
    return names.stream().distinct().sorted(order).toList();
  }

  public void digest(MessageDigest digest) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * size);
    buffer.asIntBuffer().put(codes, 0, size);
    digest.update(buffer);
    digest.update(String.join("\0", names).getBytes(StandardCharsets.UTF_8));
  }

  private int code(String name) {
    Integer code = codeOfName.putIfAbsent(name, names.size());
    if (code != null) {
      return code;
    }
    names.add(name);
    return names.size() - 1;
  }

  private void append(int code) {
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, (int) Math.min(2L * size, Limits.ARRAY));
    }
    codes[size++] = code;
  }
}
