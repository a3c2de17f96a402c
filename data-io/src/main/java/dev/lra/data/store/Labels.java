package dev.lra.data.store;

import dev.lra.data.io.Limits;
import dev.lra.data.io.TextEncoding;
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
import java.util.regex.Pattern;

/** The label of each row, as a name. A number has one name however it was stored or spelled. */
public final class Labels {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,400}(\\.\\d{1,400})?");

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> codeOfName = new HashMap<>();
  private final Map<Double, Integer> codeOfNumber = new HashMap<>();
  private int[] codes = new int[64];
  private int size;

  public void add(String name) {
    append(code(TextEncoding.composed(name)));
  }

  public void add(double number) {
    Integer code = codeOfNumber.get(number);
    if (code == null) {
      code = code(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
      codeOfNumber.put(number, code);
    }
    append(code);
  }

  public int size() {
    return size;
  }

  /** Returns the distinct names, in the order in which they first occur. */
  public List<String> names() {
    return names;
  }

  /** Returns the place of a row's label in {@link #names}. */
  public int code(int row) {
    return codes[row];
  }

  /** Returns the distinct names in the order of classes: by value if all are numbers. */
  public static List<String> sorted(Collection<String> names) {
    Comparator<String> order = Comparator.naturalOrder();
    if (names.stream().allMatch(name -> NUMBER.matcher(name).matches())) {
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
