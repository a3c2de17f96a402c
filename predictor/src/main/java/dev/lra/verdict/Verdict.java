package dev.lra.verdict;

import dev.lra.data.DataException;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Safetensors;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How good a model is on rows that had no say in it. {@link #error} is the main figure, and {@link
 * #toString} is the text that {@code lra fit} prints.
 *
 * @param encoding the model's classes or targets
 * @param rows which rows they are, in words
 * @param answers what the model said
 * @param linear what a linear model said about the same rows
 * @param balanced whether each class weighs the same, however many rows it has
 * @param rises for each of the encoding's features, how far the error rises when it is shuffled: in
 *     points, or in deviations of the target. It is empty if that was not measured.
 * @param groups for each row the first of its group, which an interval counts as one sample. It is
 *     empty if the rows are unrelated.
 */
public record Verdict(
    Encoding encoding,
    String rows,
    Answers answers,
    Optional<Answers> linear,
    boolean balanced,
    List<Float> rises,
    List<Integer> groups) {
  /** Its name in a run folder. */
  public static final String FILE = "verdict.safetensors";

  private static final int MOST_COLUMNS = 20;

  /**
   * How much the model leans on a column.
   *
   * @param column its heading
   * @param rise how far the error rises when it is shuffled, in the units of {@link #error}. With
   *     several targets it is in their deviations.
   */
  public record Influence(String column, double rise) {}

  /** Returns the verdict on answers with nothing to compare them with. */
  public static Verdict of(Encoding encoding, String rows, Answers answers) {
    return new Verdict(encoding, rows, answers, Optional.empty(), false, List.of(), List.of());
  }

  /** Reads the verdict in a run folder, or throws {@link DataException}. */
  public static Verdict read(Path folder) {
    Path file = folder.resolve(FILE);
    try {
      return from(Safetensors.read(file));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new DataException(file + " cannot be used. " + e.getMessage(), e);
    }
  }

  /** Reads what {@link #toTensors} gave. */
  public static Verdict from(NamedTensors stored) {
    return VerdictFormat.read(stored);
  }

  /** Returns the content of its file. */
  public NamedTensors toTensors() {
    return VerdictFormat.write(this);
  }

  /** Returns the share of wrong classes, from 0 to 1, or the RMSE of the first target. */
  public Estimate error() {
    return classification().map(Classification::error).orElseGet(() -> regressions().get(0).rmse());
  }

  /** Returns the figures of a model that predicts classes. */
  public Optional<Classification> classification() {
    return hasClasses() ? Optional.of(new Classification(this)) : Optional.empty();
  }

  /** Returns the figures for each target of a model that predicts numbers. */
  public List<Regression> regressions() {
    return IntStream.range(0, encoding.targets().size())
        .mapToObj(target -> new Regression(this, target))
        .toList();
  }

  /** Returns the columns, with those that matter most first, if that was measured. */
  public List<Influence> columns() {
    return IntStream.range(0, rises.size())
        .mapToObj(i -> new Influence(name(encoding.inputs().get(i)), unit() * rises.get(i)))
        .sorted(Comparator.comparing(Influence::rise).reversed())
        .toList();
  }

  /** Returns a sentence for each reason not to trust the model. */
  public List<Sentence> warnings() {
    return classification()
        .map(Classification::warnings)
        .orElseGet(() -> regressions().stream().flatMap(r -> r.warnings().stream()).toList());
  }

  /** Returns in words the error with its interval, beside that of simpler models. */
  public List<String> summary() {
    return classification()
        .map(Classification::summary)
        .orElseGet(() -> regressions().stream().flatMap(r -> r.summary().stream()).toList());
  }

  /** Returns the precision and recall of each class, if there are from 2 to 100. */
  public Optional<Tabulation> classTable() {
    return classification().flatMap(figures -> figures.confusion().byClass());
  }

  /** Returns the confusion matrix, or for more than 100 classes the commonest confusions. */
  public Optional<Tabulation> confusionTable() {
    return classification().map(figures -> figures.confusion().table());
  }

  /** Returns the first 20 of the {@link #columns}, if there are any. */
  public Optional<Tabulation> columnTable() {
    double shown = hasClasses() ? 100 : 1;
    double step = hasClasses() ? 0.1 : 1e-2 * unit();
    List<List<String>> cells =
        columns().stream()
            .limit(MOST_COLUMNS)
            .map(c -> List.of(c.column(), Tabulation.rounded(shown * c.rise(), step)))
            .toList();
    String rise = hasClasses() ? "rise of the error (points)" : "rise of the RMSE";
    String note =
        "How much worse the answers get when a column is shuffled among held-out rows. This shows"
            + " what the model uses, not what causes the label. Columns that say the same thing can"
            + " stand in for each other, and then each seems to matter less.";
    return Optional.of(new Tabulation("Columns that matter", note, List.of("column", rise), cells))
        .filter(table -> !cells.isEmpty());
  }

  /** Returns the summary, the classes and the warnings, with or without the confusion matrix. */
  public List<Sentence> lines(boolean withConfusion) {
    List<String> figures = new ArrayList<>(summary());
    Optional<Tabulation> confusion = withConfusion ? confusionTable() : Optional.empty();
    for (Tabulation table : Stream.concat(confusion.stream(), classTable().stream()).toList()) {
      figures.add("");
      figures.addAll(table.lines());
    }
    List<Sentence> warnings = warnings();
    figures.addAll(warnings.isEmpty() ? List.of() : List.of(""));
    return withWarnings(figures, warnings);
  }

  /** Returns which rows were judged, and then the {@link #lines} without the confusion matrix. */
  @Override
  public String toString() {
    return Stream.concat(Stream.of("judged on: " + rows), lines(false).stream())
        .map(Object::toString)
        .collect(Collectors.joining(System.lineSeparator()));
  }

  private boolean hasClasses() {
    return encoding.task() == Goal.CLASSIFY;
  }

  /** What 1 of the {@link #rises} is in the units of the error. */
  private double unit() {
    if (hasClasses()) {
      return 0.01;
    }
    return encoding.targets().size() == 1 ? encoding.targets().get(0).deviation() : 1;
  }

  static String name(Feature feature) {
    return Tabulation.inOneLine(feature.column().name());
  }

  static List<Sentence> withWarnings(List<String> figures, List<Sentence> warnings) {
    return Stream.concat(
            figures.stream().map(Sentence::plain),
            warnings.stream().map(warning -> Sentence.of("Warning: %s", warning)))
        .toList();
  }
}
