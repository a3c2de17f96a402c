package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import dev.lra.verdict.Answers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The last step of a fit. The held-out rows set the {@link Blend} of each network with its line,
 * and the bounds. For the verdict they take turns, so that each row is answered with a blend and
 * bounds that other rows have set.
 */
final class Finish {
  private static final int TURNS = 4;

  /** A probability that has been rounded to zero counts as this. */
  private static final double TINY = 1e-30;

  /** A network as it was in one epoch, and its line if it has one. */
  record Pair(Member member, int choice, Optional<Line> line) {
    /** Returns networks on the model's inputs, whose mean output is the blend. */
    List<Network> networks(Blend blend) {
      float count = line.isPresent() ? 2 : 1;
      Network own = member.kept(choice);
      int depth = own.hiddenLayers().size();
      Matrix factors = Matrix.of(1, own.outputs(), blend.ofNetwork());
      Elementwise.scale(factors, count, factors);
      Layer top = own.layers().get(depth);
      Elementwise.scaleColumns(top.weights().values(), factors, top.weights().values());
      Elementwise.scaleColumns(top.bias().values(), factors, top.bias().values());
      Network whole = member.onModelInputs(own);
      Matrix bias = whole.layers().get(whole.hiddenLayers().size()).bias().values();
      Elementwise.addScaled(bias, count, Matrix.of(1, own.outputs(), blend.shifts()), bias);
      return line.map(it -> List.of(whole, it.network(blend.ofLine(), count, depth)))
          .orElse(List.of(whole));
    }
  }

  /** Some held-out rows, and a pair that they had no say in. */
  @SuppressWarnings("ArrayRecordComponent") // Parts are neither compared nor changed.
  record Part(Pair pair, int[] rows) {}

  /** What some held-out rows decide. */
  private record Decision(Blend blend, List<Readout> readouts) {}

  private final Encoding encoding;
  private final Skew learnt;
  private final List<Part> parts;
  private final boolean balanced;

  /** For each held-out row: its turn, the outputs of its network and line, and the right ones. */
  private final int[] turns;

  private final Matrix ofNetworks;
  private final Matrix ofLines;
  private final Matrix truths;
  private final Decision byAll;

  /** Unless it refines, the networks are left as they are, and there are no bounds. */
  Finish(Encoding encoding, Skew learnt, List<Part> held, boolean refines, boolean balanced) {
    this.encoding = encoding;
    this.learnt = learnt;
    this.parts = inTurns(held);
    this.balanced = balanced;
    turns = new int[refines ? parts.stream().mapToInt(part -> part.rows.length).sum() : 0];
    ofNetworks = new Matrix(turns.length, learnt.outputs());
    ofLines = ofNetworks.copy();
    truths = ofNetworks.copy();
    for (int i = 0, from = 0; from < turns.length; from += parts.get(i++).rows.length) {
      Pair pair = parts.get(i).pair;
      Rows rows = learnt.select(parts.get(i).rows);
      Arrays.fill(turns, from, from + rows.size(), i % TURNS);
      truths.rowWindow(from, rows.size()).copyFrom(rows.copyTargets());
      ofNetworks.rowWindow(from, rows.size()).copyFrom(outputs(pair, 0, rows));
      if (pair.line.isPresent()) {
        ofLines.rowWindow(from, rows.size()).copyFrom(outputs(pair, 1, rows));
      }
    }
    byAll = decide(TURNS);
  }

  /** Returns the model of some pairs, as all held-out rows have decided. */
  Model model(List<Pair> pairs) {
    return model(pairs, byAll);
  }

  /** Returns the answers to those of the held-out rows that count. */
  Answers answers(UnaryOperator<int[]> counted) {
    List<Decision> decisions = IntStream.range(0, TURNS).mapToObj(this::decide).toList();
    // Very few rows may leave a turn without bounds, and then none is judged by any.
    boolean bounded =
        decisions.stream()
            .flatMap(d -> d.readouts.stream())
            .noneMatch(r -> Double.isNaN(r.margin()));
    List<Answers> answers = new ArrayList<>();
    for (Part part : parts) {
      Model model = model(List.of(part.pair), decisions.get(answers.size() % TURNS));
      answers.add(
          Answers.of(
              bounded ? model : model.with(learnt.readouts()),
              learnt.rows().select(counted.apply(part.rows))));
    }
    return Answers.join(answers);
  }

  /** Returns the rows of those answers, in their order. */
  int[] rows(UnaryOperator<int[]> counted) {
    return parts.stream().flatMapToInt(part -> IntStream.of(counted.apply(part.rows))).toArray();
  }

  /** Returns those of the held-out rows whose class is missed. */
  BitSet mistakes() {
    Answers answers = answers(all -> all);
    int[] rows = rows(all -> all);
    BitSet wrong = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      wrong.set(rows[i], answers.said().get(i, 0) != answers.truth().get(i, 0));
    }
    return wrong;
  }

  /** Lets the rows of all other turns decide. */
  private Decision decide(int turn) {
    int[] chosen = IntStream.range(0, turns.length).filter(row -> turns[row] != turn).toArray();
    if (chosen.length == 0) {
      return new Decision(Blend.of(encoding.outputs(), 1, 0), learnt.readouts());
    }
    Matrix network = select(ofNetworks, chosen);
    Matrix line = select(ofLines, chosen);
    Matrix truth = select(truths, chosen);
    if (encoding.task() == Goal.CLASSIFY) {
      return new Decision(new Calibration(network, line, truth, balanced).best(), List.of());
    }
    boolean hasLines = parts.get(0).pair.line.isPresent();
    Blend blend = Blend.ofNumbers(network, hasLines ? line : network, truth, learnt.readouts());
    Matrix said = blend.mix(network, line);
    return new Decision(blend, Readout.bounded(learnt.readouts(), said, Rows.of(said, truth)));
  }

  /** The networks come first, and then their lines. */
  private Model model(List<Pair> pairs, Decision decision) {
    List<Network> networks = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      List<Network> both = pairs.get(i).networks(decision.blend);
      networks.add(i, both.get(0));
      networks.addAll(both.subList(1, both.size()));
    }
    return Model.of(networks, encoding).with(decision.readouts);
  }

  /** Returns the top h. For classes it is known up to a constant in each row, which is enough. */
  private Matrix outputs(Pair pair, double ofLine, Rows rows) {
    Blend blend = Blend.of(rows.outputs(), 1 - ofLine, ofLine);
    Matrix values = Model.of(pair.networks(blend), encoding).evaluator().predict(rows).values();
    if (encoding.task() == Goal.CLASSIFY) {
      Elementwise.map(values, p -> StrictMath.log(Math.max(p, TINY)), values);
    }
    return values;
  }

  /** A single part is dealt into several, so that its rows too can take turns. */
  private static List<Part> inTurns(List<Part> parts) {
    if (parts.size() != 1) {
      return parts;
    }
    int[] rows = parts.get(0).rows;
    return IntStream.range(0, Math.min(TURNS, rows.length))
        .mapToObj(turn -> IntStream.iterate(turn, i -> i < rows.length, i -> i + TURNS))
        .map(dealt -> new Part(parts.get(0).pair, dealt.map(i -> rows[i]).toArray()))
        .toList();
  }

  private static Matrix select(Matrix all, int[] rows) {
    Matrix some = new Matrix(rows.length, all.columns());
    some.gatherRows(all, rows, rows.length);
    return some;
  }
}
