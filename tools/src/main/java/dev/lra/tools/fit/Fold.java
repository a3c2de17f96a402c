package dev.lra.tools.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.data.Goal;
import dev.lra.numeric.RandomStream;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Which rows one network learns from, and which it holds out. */
final class Fold {
  /** The networks of a table. Six share evenly among two, three or six cores. */
  static final int MEMBERS = 6;

  /** The parts into which the rows are dealt. Each network holds out two. */
  static final int PARTS = 2 * MEMBERS;

  private final int[] training;
  private final List<int[]> held;

  private Fold(int[] order, List<int[]> held) {
    BitSet out = new BitSet();
    held.stream().flatMapToInt(IntStream::of).forEach(out::set);
    this.training = IntStream.of(order).filter(row -> !out.get(row)).toArray();
    this.held = held;
  }

  /** Returns a fold for each network of a table. Every row is held out by one of them. */
  static List<Fold> ofTable(Examples rows, Goal task, long seed) {
    int[] order = shuffled(rows, seed);
    int[] deck = task == Goal.CLASSIFY ? byClass(rows, order) : order;
    return IntStream.range(0, MEMBERS)
        .mapToObj(
            i -> new Fold(order, List.of(dealt(deck, i, PARTS), dealt(deck, i + MEMBERS, PARTS))))
        .toList();
  }

  /** Returns the one fold of pictures, which holds out a sixth unless there are test rows. */
  static Fold ofPictures(DataSet data, Goal task, long seed) {
    int[] order = shuffled(data.train(), seed);
    int[] deck = task == Goal.CLASSIFY ? byClass(data.train(), order) : order;
    return new Fold(order, data.test().isPresent() ? List.of() : List.of(dealt(deck, 0, MEMBERS)));
  }

  /** Returns the rows to learn from, in a random order. */
  int[] training() {
    return training;
  }

  /** Returns the parts that are held out. */
  List<int[]> held() {
    return held;
  }

  int[] allHeld() {
    return held.stream().flatMapToInt(IntStream::of).toArray();
  }

  private static int[] shuffled(Examples rows, long seed) {
    return new RandomStream(seed).fork("folds").permutation(rows.size());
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
