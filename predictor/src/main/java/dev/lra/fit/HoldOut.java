package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.data.Goal;
import dev.lra.numeric.RandomStream;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides which rows each network learns from, and which rows judge the model.
 *
 * @param folds one for each network
 * @param judged the rows of the verdict, in words
 */
record HoldOut(List<Fold> folds, String judged) {
  /** The networks of a table. Six share evenly among two, three or six cores. */
  private static final int MEMBERS = 6;

  /** The parts into which a table's rows are dealt. Each network holds out two. */
  static final int PARTS = 2 * MEMBERS;

  private static final String TEST = "the test rows, which had no say in the model";

  /**
   * The rows of one network.
   *
   * @param training those to learn from, in a random order
   * @param held the parts that it holds out
   */
  @SuppressWarnings("ArrayRecordComponent") // Folds are neither compared nor changed.
  record Fold(int[] training, List<int[]> held) {
    static Fold without(int[] order, List<int[]> held) {
      BitSet out = new BitSet();
      held.stream().flatMapToInt(IntStream::of).forEach(out::set);
      return new Fold(IntStream.of(order).filter(row -> !out.get(row)).toArray(), held);
    }

    int[] allHeld() {
      return held.stream().flatMapToInt(IntStream::of).toArray();
    }
  }

  /**
   * Every row of a table is held out by one of its networks. Pictures have a single network, which
   * holds out a sixth unless there are test rows.
   */
  static HoldOut of(DataSet data, long seed) {
    int[] order = new RandomStream(seed).fork("folds").permutation(data.train().size());
    int[] deck = data.goal() == Goal.CLASSIFY ? byClass(data.train(), order) : order;
    boolean tested = data.test().isPresent();
    if (FitRecipe.pictures(data.imageShape()).isPresent()) {
      Fold fold = Fold.without(order, tested ? List.of() : List.of(dealt(deck, 0, MEMBERS)));
      return new HoldOut(
          List.of(fold), tested ? TEST : "a sixth of the rows, which had no say in the model");
    }
    List<Fold> folds =
        IntStream.range(0, MEMBERS)
            .mapToObj(i -> List.of(dealt(deck, i, PARTS), dealt(deck, i + MEMBERS, PARTS)))
            .map(held -> Fold.without(order, held))
            .toList();
    return new HoldOut(
        folds, tested ? TEST : "all rows, each predicted by a network that did not train on it");
  }

  /** Dealt in this order, each class is spread evenly over the parts. */
  private static int[] byClass(Examples rows, int[] order) {
    return IntStream.of(order)
        .boxed()
        .sorted(Comparator.comparing(rows::label))
        .mapToInt(row -> row)
        .toArray();
  }

  private static int[] dealt(int[] deck, int part, int parts) {
    return IntStream.iterate(part, i -> i < deck.length, i -> i + parts)
        .map(i -> deck[i])
        .toArray();
  }
}
