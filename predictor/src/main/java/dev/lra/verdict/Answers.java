package dev.lra.verdict;

import dev.lra.data.Goal;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Rows;
import dev.lra.training.Evaluator;
import java.util.List;

/**
 * What a model said about some rows, beside the truth.
 *
 * @param truth a row's class as its number, or its targets in the network's units
 * @param said the answers in the same form. With two classes, a further column holds the log of the
 *     odds of the second.
 */
public record Answers(Matrix truth, Matrix said) {
  /** Asks a network about all the rows. */
  public static Answers of(Goal goal, Rows rows, Evaluator evaluator) {
    boolean classes = goal == Goal.CLASSIFY;
    boolean two = classes && rows.outputs() == 2;
    Matrix truth = new Matrix(rows.size(), classes ? 1 : rows.outputs());
    Matrix said = new Matrix(rows.size(), two ? 2 : truth.columns());
    Matrix target = new Matrix(1, rows.outputs());
    int[] done = {0};
    evaluator.predict(
        rows,
        block -> {
          Matrix values = block.values();
          for (int i = 0; i < values.rows(); i++) {
            int row = done[0]++;
            rows.copyTarget(row, target, 0);
            if (classes) {
              truth.set(row, 0, Reductions.argMax(target, 0));
              said.set(row, 0, block.label(i));
            } else {
              truth.setRow(row, target, 0);
              said.setRow(row, values, i);
            }
            if (two) {
              said.set(
                  row, 1, (float) StrictMath.log((double) values.get(i, 1) / values.get(i, 0)));
            }
          }
        });
    return new Answers(truth, said);
  }

  /** Returns the rows of all parts, one after another. */
  public static Answers join(List<Answers> parts) {
    return new Answers(
        stack(parts.stream().map(Answers::truth).toList()),
        stack(parts.stream().map(Answers::said).toList()));
  }

  /** Returns the number of rows. */
  public int size() {
    return truth.rows();
  }

  /** Returns what a model would have said that gives one answer to every row. */
  Answers always(float answer) {
    Matrix constant = new Matrix(size(), said.columns());
    constant.fill(answer);
    return new Answers(truth, constant);
  }

  int label(int row) {
    return (int) truth.get(row, 0);
  }

  int answer(int row) {
    return (int) said.get(row, 0);
  }

  private static Matrix stack(List<Matrix> parts) {
    Matrix all = new Matrix(parts.stream().mapToInt(Matrix::rows).sum(), parts.get(0).columns());
    int from = 0;
    for (Matrix part : parts) {
      all.rowWindow(from, part.rows()).copyFrom(part);
      from += part.rows();
    }
    return all;
  }
}
