package dev.lra.fit;

import dev.lra.data.Column;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Scaling;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.StartingModel;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The data, read for the goal that its labels call for, and as series if it looks like them.
 *
 * @param guesses sentences for the user on what was guessed
 */
record Question(DataSet data, List<Sentence> guesses) {
  /** Up to this many different whole numbers are classes, unless the rows are few. */
  private static final int MOST_CODES = 10;

  private static final int PARTS = 2 * Request.NETWORKS;

  /** Guesses the goal unless it is stated, and reads the data again if that changes it. */
  static Question of(DataSet data) {
    Question asRead = new Question(data, List.of());
    if (data.goalIsStated()) {
      return asRead;
    } else if (data.goal() == Goal.REGRESS) {
      return ofNumbers(data);
    } else if (!data.train().hasLabels()) {
      return ifNumbers(data).orElse(asRead);
    }
    Map<String, Integer> counts = data.train().classCounts();
    if (counts.size() <= 2 || !counts.keySet().stream().allMatch(Question::isNumber)) {
      return asRead;
    } else if (isQuantity(counts) && !areCodesOfSeries(data.train())) {
      return ofNumbers(data.withGoal(Goal.REGRESS));
    }
    Sentence guess =
        Sentence.of(
            "The labels are %s different whole numbers, and are taken for classes. If they are a quantity, add %s.",
            counts.size(), DataSettings.TASK.mention("regress"));
    return data.known().isPresent() ? asRead : new Question(data, List.of(guess));
  }

  /** Adds a guess of the goal, if other labels are chosen than those of the model to start from. */
  static Recipe withGoal(Recipe choices, StartingModel start, Supplier<DataSet> fresh) {
    if (choices.has(DataSettings.DATA) && !choices.has(DataSettings.LABEL_COLUMN)) {
      return choices;
    }
    DataSet data = of(fresh.get()).data();
    boolean same =
        labels(data.train().columns()).equals(labels(start.model().encoding().columns()));
    return same ? choices : choices.with(DataSettings.TASK, data.goal());
  }

  private static List<String> labels(List<Column> columns) {
    return columns.stream()
        .filter(c -> c.role() == Column.Role.LABEL)
        .map(Column::heading)
        .toList();
  }

  /** Returns the same rows as series, if they look like them. A table's must have classes. */
  Optional<Question> asSeries() {
    if ((isFlat() && data.goal() == Goal.REGRESS)
        || data.known().isPresent()
        || !data.train().lookLikeSeries()) {
      return Optional.empty();
    }
    Sentence guess =
        Sentence.of(
            "Each row looks like a curve, and is read as a series. %s, add %s.",
            suitsRival()
                ? "The recipe for tables is tried too, and the held-out rows decide. To try only that"
                : "If it is none",
            DataSettings.SEQUENCES.mention("no"));
    try {
      DataSet series = data.withGoal(data.goal()).asSequences(true);
      return Optional.of(
          new Question(series, Stream.concat(guesses.stream(), Stream.of(guess)).toList()));
    } catch (DataException e) {
      // A row without any value is no series.
      return Optional.empty();
    }
  }

  /** Returns whether the rows, as they were read, are a table of classes. */
  boolean suitsRival() {
    return data.goal() == Goal.CLASSIFY && isFlat();
  }

  private boolean isFlat() {
    return data.imageShape().filter(image -> image.width() > 1).isEmpty();
  }

  /** Refuses data that cannot be both learned and judged. */
  void requireEnough() {
    Examples rows = data.train();
    // This refuses rows without labels, a single class and a constant target.
    Encoding encoding = Encoding.fit(data, Scaling.NONE);
    if (rows.size() < PARTS) {
      throw new DataException(
          "%s has %s rows, and fit deals them into %s folds to judge the model; add rows, or use train."
              .formatted(rows.origin(), rows.size(), PARTS));
    }
    List<String> lone =
        rows.classCounts().entrySet().stream()
            .filter(count -> count.getValue() == 1)
            .map(Map.Entry::getKey)
            .toList();
    if (data.goal() == Goal.CLASSIFY && !lone.isEmpty()) {
      throw new DataException(
          Sentence.of(
              "In %s only one row has the class '%s'%s, and one row cannot both teach a class and test it; correct the label, remove the row, or %s.",
              rows.origin(),
              lone.get(0).replaceAll("\\p{Cc}", " "),
              lone.size() > 1 ? " (and so it is for " + (lone.size() - 1) + " more)" : "",
              isNumber(lone.get(0))
                  ? Sentence.of("use %s", DataSettings.TASK.mention("regress"))
                  : Sentence.of("check %s", DataSettings.LABEL_COLUMN.mention())));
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

  /** Where no column looks like classes, a regression may still find one that is a quantity. */
  private static Optional<Question> ifNumbers(DataSet unlabelled) {
    try {
      DataSet data = unlabelled.withGoal(Goal.REGRESS);
      boolean several = Encoding.fit(data, Scaling.NONE).outputs() > 1;
      return Optional.of(ofNumbers(data))
          .filter(q -> several || isQuantity(data.train().classCounts()));
    } catch (DataException e) {
      return Optional.empty();
    }
  }

  private static Question ofNumbers(DataSet data) {
    Sentence guess =
        Sentence.of(
            "The labels look like a quantity, so the model predicts a number. If they are classes, add %s.",
            DataSettings.TASK.mention("classify"));
    return new Question(data, List.of(guess));
  }

  /** A quantity has fractions, or many values of which some are rare. Codes of classes have not. */
  private static boolean isQuantity(Map<String, Integer> counts) {
    IntSummaryStatistics sizes = counts.values().stream().mapToInt(n -> n).summaryStatistics();
    boolean fractions = counts.keySet().stream().anyMatch(n -> Double.parseDouble(n) % 1 != 0);
    boolean uneven = sizes.getMin() < Math.max(5, sizes.getMax() / 5);
    return fractions || sizes.getAverage() < 2 || (counts.size() > MOST_CODES && uneven);
  }

  /** Archives of series number their classes from 0 or 1 without a gap, however rare some are. */
  private static boolean areCodesOfSeries(Examples rows) {
    List<String> labels = List.copyOf(rows.classCounts().keySet());
    int first = labels.get(0).equals("0") ? 0 : 1;
    return 2 * labels.size() <= rows.size()
        && IntStream.range(0, labels.size()).allMatch(i -> labels.get(i).equals("" + (first + i)))
        && (rows.areSequences() || rows.lookLikeSeries());
  }

  /** A zero in front, as in 007, marks a code. */
  private static boolean isNumber(String label) {
    return label.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?");
  }
}
