package dev.lra.data.encoding;

import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for signs that the classes of some training rows are not what the user meant.
 *
 * <p>Labels that look like a quantity get a warning. More than 20 different numbers with fractions
 * among them are refused as classes.
 */
public final class LabelChecks {
  private static final int MOST_FRACTIONAL_CLASSES = 20;
  private static final int COMMON_CLASS = 4;

  private LabelChecks() {}

  /**
   * Returns whether labels are many numbers that thin out, as measurements do and classes do not.
   */
  public static boolean lookMeasured(Labels labels) {
    List<String> names = labels.names();
    boolean fractions = names.stream().anyMatch(LabelChecks::isFraction);
    return names.size() > MOST_FRACTIONAL_CLASSES / (fractions ? 4 : 1)
        && IntStream.of(labels.counts()).filter(count -> count == 1).count() > 2
        && names.stream().allMatch(Spelling::isNumber);
  }

  /** Adds sentences for the user, or refuses labels that can only be measurements. */
  public static void check(String origin, Labels labels, Notes notes) {
    List<String> names = labels.names();
    int[] counts = labels.counts();
    Optional<String> fraction = names.stream().filter(LabelChecks::isFraction).findFirst();
    if (names.size() > MOST_FRACTIONAL_CLASSES && fraction.isPresent()) {
      throw Refusal.of(
          "The labels of %s are %,d different numbers such as %s, which are measurements,"
              + " not classes; add %s to predict them, or check %s.",
          origin,
          names.size(),
          Refusal.quote(fraction.get()),
          Mentions.REGRESS,
          Mentions.LABEL_COLUMN);
    }
    if (lookMeasured(labels)) {
      notes.add(
          "Warning: the labels of %s are %,d different numbers in %,d rows, and each is"
              + " taken for a class. If they are a quantity, add %s.",
          origin, names.size(), labels.size(), Mentions.REGRESS);
    } else if (labels.size() >= COMMON_CLASS * names.size()) {
      // A label that one row has, among classes of many rows, is often a typing error.
      for (int lone :
          IntStream.range(0, counts.length).filter(c -> counts[c] == 1).limit(3).toArray()) {
        String name = Refusal.quote(names.get(lone));
        notes.add("%s: only one row has the label %s; check its spelling.", origin, name);
      }
    }
  }

  /** Returns each example's label as a number, or refuses a word. */
  static double[] numbers(Content rows, Labels labels) {
    for (String name : labels.names()) {
      if (!Spelling.isNumber(name)) {
        throw Refusal.of(
            "%s has the label %s, and a regression needs numbers; leave out %s.",
            rows, Refusal.quote(name), Mentions.REGRESS);
      }
    }
    return labels.numbers();
  }

  private static boolean isFraction(String label) {
    return label.matches("-?\\d+\\.\\d+");
  }
}
