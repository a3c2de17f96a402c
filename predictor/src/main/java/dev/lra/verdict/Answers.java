package dev.lra.verdict;

import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Rows;
import dev.lra.training.Prediction;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a model said about some rows, beside the truth.
 *
 * @param truth a row's class as its number, or its targets, standardised
 * @param said the answers in the same form, and then further columns. Two classes have the log of
 *     the odds of the second, and more classes the probability of the answer. Numbers with bounds
 *     have all lower bounds, and then all upper ones.
 */
public record Answers(Figures truth, Figures said) {
  /** Makes answers that are in the heap. */
  public Answers(Matrix truth, Matrix said) {
    this(Figures.of(truth), Figures.of(said));
  }

  /** Asks a model about all the rows, which are encoded for it. */
  public static Answers of(Model model, Rows rows) {
    List<Readout> readouts = model.readouts();
    int width = Math.max(1, readouts.size());
    Matrix truth = new Matrix(rows.size(), width);
    Matrix said =
        new Matrix(rows.size(), readouts.isEmpty() ? 2 : model.hasBounds() ? 3 * width : width);
    Matrix target = new Matrix(1, rows.outputs());
    int[] done = {0};
    Consumer<Prediction> each =
        block -> {
          for (int i = 0; i < block.values().rows(); i++) {
            int row = done[0]++;
            rows.copyTarget(row, target, 0);
            if (readouts.isEmpty()) {
              truth.set(row, 0, Reductions.argMax(target, 0));
              said.set(row, 0, block.label(i));
              said.set(row, 1, sureness(block.values(), i));
              continue;
            }
            truth.setRow(row, target, 0);
            for (int column = 0; column < said.columns(); column++) {
              Readout readout = readouts.get(column % width);
              float h = block.values().get(i, column % width);
              double value =
                  column < width
                      ? readout.value(h)
                      : column < 2 * width ? readout.low(h) : readout.high(h);
              said.set(row, column, readout.target().input(value));
            }
          }
        };
    model.evaluator().predict(rows, each);
    return new Answers(truth, said);
  }

  /** Returns the rows of all parts, one after another. */
  public static Answers join(List<Answers> parts) {
    return new Answers(
        Figures.stack(parts.stream().map(Answers::truth).toList()),
        Figures.stack(parts.stream().map(Answers::said).toList()));
  }

  /** Returns the number of rows. */
  public int size() {
    return truth.rows();
  }

  /** Returns whether a row's target lies within its bounds, which it must have. */
  public boolean isCovered(int row, int target) {
    float value = truth.get(row, target);
    int width = truth.columns();
    return said.get(row, width + target) <= value && value <= said.get(row, 2 * width + target);
  }

  /** Returns whether there are any columns after the answers. Those of older verdicts lack some. */
  boolean saysMore() {
    return said.columns() > truth.columns();
  }

  /** Returns what a model would have said that gives one answer to every row. */
  Answers always(float answer) {
    return new Answers(truth, new Figures(size(), said.columns(), (row, column) -> answer));
  }

  int label(int row) {
    return (int) truth.get(row, 0);
  }

  int answer(int row) {
    return (int) said.get(row, 0);
  }

  private static float sureness(Matrix probabilities, int row) {
    return probabilities.columns() == 2
        ? (float) StrictMath.log((double) probabilities.get(row, 1) / probabilities.get(row, 0))
        : probabilities.get(row, Reductions.argMax(probabilities, row));
  }
}
