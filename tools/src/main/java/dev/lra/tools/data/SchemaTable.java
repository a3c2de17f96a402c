package dev.lra.tools.data;

import static dev.lra.verdict.Tabulation.rounded;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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
            .filter(column -> column.role() != Role.STEP)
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
    long steps = all.stream().filter(column -> column.role() == Role.STEP).count();
    if (steps > 0) {
      lines.add("        and " + steps + " columns of steps, " + details(encoding.inputs().get(0)));
    } else if (shown.size() < all.size()) {
      lines.add("        and " + (all.size() - shown.size()) + " columns of numbers");
    }
    return lines;
  }

  /** Returns a sentence on how the steps were read, if the rows are sequences. */
  public static Optional<String> steps(Examples rows) {
    if (!rows.areSequences()) {
      return Optional.empty();
    }
    IntSummaryStatistics lengths =
        IntStream.range(0, rows.size()).map(rows::steps).summaryStatistics();
    List<Role> roles = rows.columns().stream().map(Column::role).toList();
    String step =
        "A step is a line of a picture, an entry along an array's second dimension, or a value in each channel.";
    if (roles.contains(Role.SEQUENCE)) {
      step =
          "A step is a row, in the order of " + (roles.contains(Role.TIME) ? "time." : "the file.");
    } else if (roles.contains(Role.STEP)) {
      step = "A sequence is a row, read from left to right.";
    }
    return Optional.of(
        "%d sequence(s) of %s step(s), with %d feature(s) in a step. %s"
            .formatted(
                rows.size(),
                (lengths.getMin() < lengths.getMax() ? lengths.getMin() + " to " : "")
                    + lengths.getMax(),
                rows.features(),
                step));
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
    List<String> parts =
        feature instanceof Feature.Calendar dates
            ? dates.cycles().stream().map(Object::toString).toList()
            : ((Feature.Categorical) feature).categories();
    return names(parts) + (feature.flagged() ? "; a missing cell is flagged" : "");
  }

  private static String unfitted(Role role, Encoding encoding) {
    return switch (role) {
      case LABEL -> names(encoding.classes());
      case SEQUENCE -> "names the sequences";
      case TIME -> "orders the steps, and is not learnt from";
      default -> role.isFeature() ? "" : "left out";
    };
  }

  private static String names(List<String> names) {
    return Sentence.first(MOST_CATEGORIES, names.stream().map(SchemaTable::name).toList());
  }

  private static String name(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return line.length() > LONGEST_NAME ? line.substring(0, LONGEST_NAME - 3) + "..." : line;
  }
}
