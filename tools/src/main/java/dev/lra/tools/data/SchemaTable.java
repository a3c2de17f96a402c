package dev.lra.tools.data;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The schema of a table, in lines for the user. */
public final class SchemaTable {
  /** A table with more columns shows only those that are not plain numbers. */
  private static final int MOST_COLUMNS = 40;

  private static final int MOST_CATEGORIES = 5;
  private static final int LONGEST_NAME = 30;

  private SchemaTable() {}

  /** Returns a line for each column, with its role and what was fitted. Arrays give no lines. */
  public static List<String> lines(Encoding encoding) {
    Map<Column, Feature> fitted = new HashMap<>();
    encoding.inputs().forEach(feature -> fitted.put(feature.column(), feature));
    encoding.targets().forEach(target -> fitted.put(target.column(), target));
    List<Column> all = encoding.columns();
    List<Column> shown =
        all.stream()
            .filter(
                column ->
                    all.size() <= MOST_COLUMNS
                        || column.role() != Role.NUMBER
                        || (fitted.containsKey(column) && fitted.get(column).flagged()))
            .toList();
    int width = shown.stream().mapToInt(c -> name(c.heading()).length()).reduce(7, Math::max);
    String format = "%6s  %-" + width + "s  %-8s  %s";
    List<String> lines = new ArrayList<>();
    if (!all.isEmpty()) {
      lines.add(format.formatted("column", "heading", "role", "in training"));
    }
    for (Column column : shown) {
      String details =
          Optional.ofNullable(fitted.get(column))
              .map(SchemaTable::details)
              .orElseGet(() -> unfitted(column.role(), encoding));
      lines.add(format.formatted(column.number(), name(column.heading()), column.role(), details));
    }
    if (shown.size() < all.size()) {
      lines.add("        and " + (all.size() - shown.size()) + " columns of numbers");
    }
    return lines;
  }

  /** Returns a number with as many digits as show a difference of {@code step}. */
  public static String rounded(double value, double step) {
    int decimals = (int) -Math.floor(Math.log10(step));
    BigDecimal number =
        new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return Math.abs(number.scale()) < 12 ? number.toPlainString() : number.toString();
  }

  private static String details(Feature feature) {
    if (feature instanceof Feature.Numeric number) {
      double span = number.greatest() - number.least();
      double step = 1e-4 * (span > 0 ? span : number.least() == 0 ? 1 : Math.abs(number.least()));
      return rounded(number.least(), step)
          + " to "
          + rounded(number.greatest(), step)
          + (number.flagged()
              ? "; a missing cell is " + rounded(number.filler(), step) + ", and flagged"
              : "");
    }
    return names(((Feature.Categorical) feature).categories())
        + (feature.flagged() ? "; a missing cell is flagged" : "");
  }

  private static String unfitted(Role role, Encoding encoding) {
    return role == Role.LABEL ? names(encoding.classes()) : role.isFeature() ? "" : "left out";
  }

  private static String names(List<String> names) {
    int more = names.size() - MOST_CATEGORIES;
    return names.stream()
            .limit(MOST_CATEGORIES)
            .map(SchemaTable::name)
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  private static String name(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return line.length() > LONGEST_NAME ? line.substring(0, LONGEST_NAME - 3) + "..." : line;
  }
}
