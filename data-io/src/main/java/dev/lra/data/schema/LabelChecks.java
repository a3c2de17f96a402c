package dev.lra.data.schema;

import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Sentence;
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

  /** Returns sentences for the user, or refuses labels that can only be measurements. */
  public static List<Sentence> of(String origin, Labels labels) {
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
    List<String> lone =
        IntStream.range(0, counts.length).filter(c -> counts[c] == 1).mapToObj(names::get).toList();
    if (lookMeasured(labels)) {
      return List.of(
          Sentence.of(
              "Warning: the labels of %s are %,d different numbers in %,d rows, and each is"
                  + " taken for a class. If they are a quantity, add %s.",
              origin, names.size(), labels.size(), Mentions.REGRESS));
    }
    // A label that one row has, among classes of many rows, is often a typing error.
    return lone.stream()
        .limit(labels.size() >= COMMON_CLASS * names.size() ? 3 : 0)
        .map(Refusal::quote)
        .map(
            name ->
                Sentence.of("%s: only one row has the label %s; check its spelling.", origin, name))
        .toList();
  }

  private static boolean isFraction(String label) {
    return label.matches("-?\\d+\\.\\d+");
  }
}
