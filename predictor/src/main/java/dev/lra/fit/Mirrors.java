package dev.lra.fit;

import dev.lra.data.HoldOut.Fold;
import dev.lra.network.Network;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Pictures;
import dev.lra.recipe.Recipe;
import dev.lra.training.Batch;
import dev.lra.training.Evaluator;
import java.util.Arrays;
import java.util.List;

/**
 * Finds out whether mirror images keep their class. A network learns briefly from the pictures as
 * they are, and then sees others, both ways round. It must clearly tell each class from each other
 * either way, and in the mirror not clearly worse. So two classes that a mirror swaps, such as b
 * and d, fail even if the network has not yet learnt how they differ.
 */
final class Mirrors {
  /** A sixth of the pictures judge, up to so many. */
  private static final int MOST_HELD = 2000;

  /** With fewer pictures of a class, not even perfect answers are clearly better than chance. */
  private static final int FEWEST = 3;

  private static final int BATCH = 100;

  private Mirrors() {}

  /** Trains for one epoch of the recipe, on some of these rows, which are in a random order. */
  static boolean keepClasses(Recipe recipe, ModelRows pictures, int[] rows) {
    if (!(pictures.plain() instanceof LabelledRows all)) {
      return false;
    }
    int[] held = Arrays.copyOf(rows, Math.min(MOST_HELD, rows.length / 6));
    int[] counts = new int[all.classes()];
    Arrays.stream(held).forEach(row -> counts[all.label(row)]++);
    if (Arrays.stream(counts).anyMatch(count -> count < FEWEST)) {
      return false;
    }
    Fold fold = new Fold(Arrays.copyOfRange(rows, held.length, rows.length), List.of(), new int[0]);
    Network trial = Member.trial(recipe, pictures, fold);
    double[][] plain = wins(trial, all, held, false);
    double[][] mirrored = wins(trial, all, held, true);
    for (int a = 0; a < counts.length; a++) {
      for (int b = 0; b < a; b++) {
        // The sum of two shares is 1 by chance, and two of its standard errors are at most this.
        double margin = Math.sqrt(1.0 / counts[a] + 1.0 / counts[b]);
        double without = plain[a][b] / counts[a] + plain[b][a] / counts[b];
        double with = mirrored[a][b] / counts[a] + mirrored[b][a] / counts[b];
        if (Math.min(with, without) < 1 + margin || with < without - margin) {
          return false;
        }
      }
    }
    return true;
  }

  /** Counts, for classes a and b, the pictures of a that the network finds more like a than b. */
  private static double[][] wins(Network network, LabelledRows all, int[] held, boolean mirrored) {
    double[][] wins = new double[all.classes()][all.classes()];
    Evaluator evaluator = new Evaluator(network);
    Batch batch = new Batch(all);
    Matrix mirror = new Matrix(0, all.features());
    for (int from = 0; from < held.length; from += BATCH) {
      Matrix pictures = batch.load(held, from, Math.min(held.length, from + BATCH)).input();
      Pictures.mirror(network.input(), pictures, mirror.resize(pictures.rows()));
      Matrix answers = evaluator.predict(mirrored ? mirror : pictures).values();
      for (int row = 0; row < answers.rows(); row++) {
        int own = all.label(held[from + row]);
        for (int other = 0; other < answers.columns(); other++) {
          wins[own][other] += answers.get(row, own) > answers.get(row, other) ? 1 : 0;
        }
      }
    }
    return wins;
  }
}
