package dev.lra.sweep;

import dev.lra.recipe.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A figure over seeds.
 *
 * @param seeds how many gave it
 * @param mean their mean
 * @param deviation their sample standard deviation; absent for one seed
 */
public record Spread(int seeds, double mean, OptionalDouble deviation) {
  /** Summarises the values that are present, if any is. */
  public static Optional<Spread> of(List<OptionalDouble> values) {
    List<Double> present = values.stream().flatMapToDouble(OptionalDouble::stream).boxed().toList();
    int count = present.size();
    if (count == 0) {
      return Optional.empty();
    }
    double mean = present.stream().mapToDouble(value -> value).sum() / count;
    double squares = present.stream().mapToDouble(value -> (value - mean) * (value - mean)).sum();
    OptionalDouble deviation =
        count == 1 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(squares / (count - 1)));
    return Optional.of(new Spread(count, mean, deviation));
  }

  /** Returns a value with two decimals, in any locale. */
  public static String format(double value) {
    String text = String.format(Locale.ROOT, "%.2f", value);
    return text.equals("-0.00") ? "0.00" : text;
  }

  /** As {@link #format(double)}; nothing for an absent value. */
  public static String format(OptionalDouble value) {
    return value.isPresent() ? format(value.getAsDouble()) : "";
  }

  /** Returns a value of a column of the metrics. Two decimals suit only a percentage. */
  public static String format(String column, OptionalDouble value) {
    return value.isPresent() && !column.endsWith("_error")
        ? Numbers.text(value.getAsDouble())
        : format(value);
  }

  /** Returns the mean and the deviation of a column as two cells, either of which may be empty. */
  public static List<String> cells(String column, Optional<Spread> figure) {
    return figure
        .map(f -> List.of(format(column, OptionalDouble.of(f.mean)), format(column, f.deviation)))
        .orElse(List.of("", ""));
  }

  /**
   * As {@link #toString()}, but a figure that is no percentage has the digits that its size needs.
   */
  public String toString(String column) {
    if (column.endsWith("_error")) {
      return toString();
    }
    // Two digits of the deviation, and from three to six of the mean.
    double last = deviation.orElse(0) > 0 ? deviation.getAsDouble() : mean / 100;
    int decimals =
        Math.max(2 - magnitude(mean), Math.min(5 - magnitude(mean), 1 - magnitude(last)));
    String format = "%." + Math.max(0, decimals) + "f";
    return String.format(Locale.ROOT, format, mean)
        + (deviation.isPresent()
            ? " ± " + String.format(Locale.ROOT, format, deviation.getAsDouble())
            : "");
  }

  /** Returns the power of ten of a number's first digit. */
  private static int magnitude(double value) {
    return value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
  }

  /** Returns such text as {@code 12.31 ± 0.08}. */
  @Override
  public String toString() {
    return format(mean) + (deviation.isPresent() ? " ± " + format(deviation) : "");
  }
}
