package dev.lra.run;

import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.SEED;

import dev.lra.data.DataException;
import dev.lra.data.Examples;
import dev.lra.numeric.Rows;
import dev.lra.recipe.Recipe;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows that the model to start from has learnt already, and that would flatter a verdict. They
 * are found in the data that its run.json names, if that is still as it was.
 *
 * @param remark what to add to the words that say which rows were judged
 */
public record SeenRows(BitSet seen, String remark) {
  /** Fewer rows than this make no verdict. */
  private static final int FEWEST = 10;

  /**
   * Looks among the rows that will be judged.
   *
   * @param recipe the complete recipe of the new run
   * @param rows the training or the test rows of the run
   * @param judged the numbers of those that will be judged
   */
  public static SeenRows among(RunData run, Recipe recipe, Examples rows, int[] judged) {
    Optional<BitSet> found;
    try {
      found = run.start().isEmpty() ? Optional.of(new BitSet()) : find(run, recipe, rows);
    } catch (DataException e) {
      found = Optional.empty();
    }
    if (found.isEmpty()) {
      return new SeenRows(
          new BitSet(),
          "; the first model may have learnt some of them, and then the error is too low");
    }
    BitSet seen = found.get();
    long count = IntStream.of(judged).filter(seen::get).count();
    if (count == 0) {
      return new SeenRows(seen, "");
    }
    return judged.length - count < FEWEST
        ? new SeenRows(
            new BitSet(), "; the first model had " + count + " of them, so the error is too low")
        : new SeenRows(seen, "; not the " + count + " row(s) that the first model had");
  }

  /** Looks among the test rows, if there are any. */
  public static SeenRows amongTest(RunData run, Recipe recipe) {
    return run.holdOut()
        .test()
        .map(test -> among(run, recipe, test, IntStream.range(0, test.size()).toArray()))
        .orElse(new SeenRows(new BitSet(), ""));
  }

  /** Returns those of all the rows that count. */
  public Rows unseen(Rows all) {
    return seen.isEmpty() ? all : all.select(unseen(IntStream.range(0, all.size()).toArray()));
  }

  /** Returns those of some rows that count. */
  public int[] unseen(int[] rows) {
    return IntStream.of(rows).filter(row -> !seen.get(row)).toArray();
  }

  /** Returns nothing where the model's rows cannot be known. */
  private static Optional<BitSet> find(RunData run, Recipe recipe, Examples rows) {
    StartingModel start = run.start().orElseThrow();
    Path folder = start.file().path().resolveSibling(".");
    RunRecord first = RunRecord.read(folder);
    String hash = first.data().get("train_sha256");
    if (!start.file().path().endsWith(RunFolder.MODEL)
        || first.settings().containsKey(FROM.name())) {
      return Optional.empty();
    } else if (run.data().train().contentHash().equals(hash)) {
      BitSet all = new BitSet();
      all.set(
          0, rows.size(), rows.equals(run.data().train()) && !holdsOutAlike(first, recipe, run));
      return Optional.of(all);
    }
    Recipe recorded = RunRecord.recipeIn(folder, recipe.plugins());
    return Optional.of(RunData.loadFor(start.model().encoding(), recorded).train())
        .filter(earlier -> earlier.contentHash().equals(hash))
        .map(rows::copiesOf);
  }

  private static boolean holdsOutAlike(RunRecord first, Recipe recipe, RunData run) {
    return recipe.has(VALIDATION)
        && first.find(VALIDATION).equals(recipe.find(VALIDATION))
        && first.find(SEED).equals(recipe.find(SEED))
        && Optional.ofNullable(first.data().get(RunData.HOLD_OUT)).equals(run.holdOut().hash());
  }
}
