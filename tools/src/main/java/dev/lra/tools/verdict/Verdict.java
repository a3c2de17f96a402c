package dev.lra.tools.verdict;

import dev.lra.data.Column;
import dev.lra.data.DataException;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.numeric.NamedTensors;
import dev.lra.tools.data.SchemaTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's answers on rows that had no say in it, and all else that is needed to judge them.
 *
 * @param encoding the model's classes or targets
 * @param rows which rows they are, in words
 * @param answers what the model said
 * @param linear what a linear model said about the same rows
 * @param balanced whether each class weighs the same, however many rows it has
 * @param rises for each of the encoding's features, how far the error rises when it is shuffled: in
 *     points, or in deviations of the target. It is empty if that was not measured.
 */
public record Verdict(
    Encoding encoding,
    String rows,
    Answers answers,
    Optional<Answers> linear,
    boolean balanced,
    List<Float> rises) {
  /** Its name in a run folder. */
  public static final String FILE = "verdict.safetensors";

  private static final int MOST_COLUMNS = 20;

  /** Returns the verdict on answers with nothing to compare them with. */
  public static Verdict of(Encoding encoding, String rows, Answers answers) {
    return new Verdict(encoding, rows, answers, Optional.empty(), false, List.of());
  }

  /** Reads the verdict in a run folder, or throws {@link DataException}. */
  public static Verdict read(Path folder) {
    return VerdictFormat.read(folder.resolve(FILE));
  }

  /** Returns the content of its file. */
  public NamedTensors toTensors() {
    return VerdictFormat.write(this);
  }

  /** Returns the figures. */
  public Measures measures() {
    return encoding.task() == Goal.CLASSIFY ? new Mistakes(this) : new Misses(this);
  }

  /** Returns the columns that the model leans on most, if that was measured. */
  public Optional<Tabulation> columns() {
    double unit = encoding.targets().size() == 1 ? encoding.targets().get(0).deviation() : 1;
    boolean classes = encoding.task() == Goal.CLASSIFY;
    List<List<String>> cells =
        IntStream.range(0, rises.size())
            .boxed()
            .sorted(Comparator.comparing(rises::get).reversed())
            .limit(MOST_COLUMNS)
            .map(
                i ->
                    List.of(
                        name(encoding.inputs().get(i)),
                        SchemaTable.rounded(unit * rises.get(i), classes ? 0.1 : 1e-2 * unit)))
            .toList();
    String rise = classes ? "rise of the error (points)" : "rise of the RMSE";
    return Optional.of(new Tabulation("Columns that matter", List.of("column", rise), cells))
        .filter(table -> !cells.isEmpty());
  }

  /** Returns what a target is called. */
  public String nameOfTarget(int target) {
    return name(encoding.targets().get(target));
  }

  /** Returns the warnings that a comparison with simpler models gives. */
  static List<String> doubts(Losses model, Losses constant, String guess, Optional<Losses> linear) {
    List<String> doubts = new ArrayList<>();
    if (!model.areClearlyBelow(constant)) {
      // The rounding of a sum must not turn a tie into a win.
      boolean lower = model.mean() < constant.mean() * (1 - 1e-9);
      doubts.add(
          "The model is no better than "
              + guess
              + (lower ? ", as far as these rows can tell." : "."));
    }
    if (linear.filter(losses -> losses.areClearlyBelow(model)).isPresent()) {
      doubts.add("A linear model does better than this one.");
    }
    return doubts;
  }

  private static String name(Feature feature) {
    Column column = feature.column();
    return column.heading().isEmpty()
        ? "column " + column.number()
        : Tabulation.inOneLine(column.heading());
  }
}
