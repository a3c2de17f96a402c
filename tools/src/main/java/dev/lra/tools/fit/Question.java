package dev.lra.tools.fit;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Scaling;
import dev.lra.tools.run.Progress;
import dev.lra.tools.settings.Settings;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The data, read for the task that its labels call for.
 *
 * @param guess a sentence for the user, if the labels are numbers and the task was guessed
 */
record Question(DataSet data, Goal task, Optional<String> guess) {
  /** Up to this many different whole numbers are classes, unless the rows are few. */
  private static final int MOST_CODES = 10;

  /** Reads the data that the settings name. */
  static Question of(Settings settings, Progress progress) {
    Function<Goal, DataSet> load =
        task ->
            FitFlags.forTrain(settings.with(FitFlags.TASK, task.toString())).data().load(progress);
    if (settings.has(FitFlags.TASK)) {
      Goal task = settings.get(FitFlags.TASK);
      return new Question(load.apply(task), task, Optional.empty());
    }
    DataSet asClasses;
    try {
      asClasses = load.apply(Goal.CLASSIFY);
    } catch (DataException refusal) {
      // The reader refuses to take measurements, or several columns, for classes.
      return ifNumbers(load).orElseThrow(() -> refusal);
    }
    if (!asClasses.train().hasLabels()) {
      return ifNumbers(load).orElse(new Question(asClasses, Goal.CLASSIFY, Optional.empty()));
    }
    Map<String, Integer> counts = asClasses.train().classCounts();
    if (counts.size() <= 2 || !counts.keySet().stream().allMatch(Question::isNumber)) {
      return new Question(asClasses, Goal.CLASSIFY, Optional.empty());
    } else if (isQuantity(counts)) {
      return ofNumbers(load.apply(Goal.REGRESS));
    }
    String guess =
        "The labels are %s different whole numbers, and are taken for classes. If they are a quantity, add --task regress."
            .formatted(counts.size());
    return new Question(
        asClasses, Goal.CLASSIFY, Optional.of(guess).filter(g -> asClasses.known().isEmpty()));
  }

  /** Refuses data that cannot be both learned and judged. */
  void requireEnough() {
    Examples rows = data.train();
    // This refuses rows without labels, a single class and a constant target.
    Encoding encoding = Encoding.fit(data, Scaling.NONE);
    if (rows.size() < Fold.PARTS) {
      throw new DataException(
          "%s has %s rows, and fit deals them into %s folds to judge the model; add rows, or use train."
              .formatted(rows.origin(), rows.size(), Fold.PARTS));
    }
    List<String> lone =
        rows.classCounts().entrySet().stream()
            .filter(count -> count.getValue() == 1)
            .map(Map.Entry::getKey)
            .toList();
    if (task == Goal.CLASSIFY && !lone.isEmpty()) {
      throw new DataException(
          "In %s only one row has the class '%s'%s, and one row cannot both teach a class and test it; correct the label, remove the row%s."
              .formatted(
                  rows.origin(),
                  lone.get(0).replaceAll("\\p{Cc}", " "),
                  lone.size() > 1 ? " (and so it is for " + (lone.size() - 1) + " more)" : "",
                  isNumber(lone.get(0)) ? ", or use --task regress" : ", or check --label-column"));
    }
    // Float32 can flatten a column with a large offset, whose range the encoding knows exactly.
    boolean hasRange =
        encoding.inputs().stream()
            .anyMatch(f -> f instanceof Feature.Numeric n && n.least() < n.greatest());
    if (!hasRange && IntStream.range(0, rows.features()).noneMatch(this::varies)) {
      throw new DataException(
          "No column of %s is usable: each that is not left out has one value in all rows; add a column that tells the rows apart."
              .formatted(rows.origin()));
    }
  }

  private boolean varies(int feature) {
    Examples rows = data.train();
    return IntStream.range(1, rows.size())
        .anyMatch(row -> Float.compare(rows.value(row, feature), rows.value(0, feature)) != 0);
  }

  /** Reads the labels as numbers, if they can be read so and are no codes of classes. */
  private static Optional<Question> ifNumbers(Function<Goal, DataSet> load) {
    try {
      DataSet data = load.apply(Goal.REGRESS);
      boolean several = Encoding.fit(data, Scaling.NONE).outputs() > 1;
      return Optional.of(ofNumbers(data))
          .filter(q -> several || isQuantity(data.train().classCounts()));
    } catch (DataException e) {
      return Optional.empty();
    }
  }

  private static Question ofNumbers(DataSet data) {
    String guess =
        "The labels look like a quantity, so the model predicts a number. If they are classes, add --task classify.";
    return new Question(data, Goal.REGRESS, Optional.of(guess));
  }

  /** A quantity has fractions, or many values of which some are rare. Codes of classes have not. */
  private static boolean isQuantity(Map<String, Integer> counts) {
    IntSummaryStatistics sizes = counts.values().stream().mapToInt(n -> n).summaryStatistics();
    boolean fractions = counts.keySet().stream().anyMatch(n -> Double.parseDouble(n) % 1 != 0);
    boolean uneven = sizes.getMin() < Math.max(5, sizes.getMax() / 5);
    return fractions || sizes.getAverage() < 2 || (counts.size() > MOST_CODES && uneven);
  }

  /** A zero in front, as in 007, marks a code. */
  private static boolean isNumber(String label) {
    return label.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?");
  }
}
