package dev.lra.fit;

import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.SideBySide;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

  /** What a part's network and line say, which is 0 without a line, and what would be right. */
  private record Outputs(Matrix network, Matrix line, Matrix truth) {}

  /** What some held-out rows decide. */
  private record Decision(Blend blend, List<Readout> readouts) {}

  private final Recipe recipe;
  private final ModelRows all;
  private final List<Part> parts;

  /** What the rows of all other turns decide for each turn, and last what all rows decide. */
  private final List<Decision> decisions;

  /** Unless it refines, the networks are left as they are, and there are no bounds. */
  Finish(Recipe recipe, ModelRows all, List<Part> held, boolean refines) {
    this.recipe = recipe;
    this.all = all;
    this.parts = inTurns(held);
    List<Outputs> outputs = refines ? SideBySide.map(recipe, parts, this::outputs) : List.of();
    decisions =
        SideBySide.map(
            recipe,
            IntStream.rangeClosed(0, TURNS).boxed().toList(),
            turn ->
                decide(
                    IntStream.range(0, outputs.size())
                        .filter(i -> i % TURNS != turn)
                        .mapToObj(outputs::get)
                        .toList()));
  }

  /** Returns the model of some pairs, as all held-out rows have decided. */
  Model model(List<Pair> pairs) {
    return model(pairs, decisions.get(TURNS));
  }

  /** Returns the answers to those of the held-out rows that count. */
  Answers answers(UnaryOperator<int[]> counted) {
    // Very few rows may leave a turn without bounds, and then none is judged by any.
    boolean bounded =
        decisions.stream()
            .flatMap(d -> d.readouts.stream())
            .noneMatch(r -> Double.isNaN(r.margin()));
    return Answers.join(
        SideBySide.map(
            recipe,
            parts,
            part -> {
              Model model = model(List.of(part.pair), decisions.get(parts.indexOf(part) % TURNS));
              return Answers.of(
                  bounded ? model : model.with(all.readouts()),
                  all.plain().select(counted.apply(part.rows)));
            }));
  }

  /** Returns the rows of those answers, in their order. */
  int[] rows(UnaryOperator<int[]> counted) {
    return parts.stream().flatMapToInt(part -> IntStream.of(counted.apply(part.rows))).toArray();
  }

  private Decision decide(List<Outputs> some) {
    if (some.isEmpty()) {
      return new Decision(Blend.of(all.plain().outputs(), 1, 0), all.readouts());
    }
    Matrix network = stack(some, Outputs::network);
    Matrix line = stack(some, Outputs::line);
    Matrix truth = stack(some, Outputs::truth);
    if (all.readouts().isEmpty()) {
      return new Decision(
          new Calibration(network, line, truth, recipe.get(FitSettings.BALANCE)).best(), List.of());
    }
    boolean hasLines = parts.get(0).pair.line.isPresent();
    Blend blend = Blend.ofNumbers(network, hasLines ? line : network, truth, all.readouts());
    Matrix said = blend.mix(network, line);
    return new Decision(blend, Readout.bounded(all.readouts(), said, Rows.of(said, truth)));
  }

  /** The networks come first, and then their lines. */
  private Model model(List<Pair> pairs, Decision decision) {
    List<Network> networks = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      List<Network> both = pairs.get(i).networks(decision.blend);
      networks.add(i, both.get(0));
      networks.addAll(both.subList(1, both.size()));
    }
    return Model.of(networks, all.encoding()).with(decision.readouts);
  }

  private Outputs outputs(Part part) {
    Rows rows = all.learnt().select(part.rows);
    Matrix line =
        part.pair.line.isPresent()
            ? topH(part.pair, 1, rows)
            : new Matrix(rows.size(), rows.outputs());
    return new Outputs(topH(part.pair, 0, rows), line, rows.copyTargets());
  }

  /** For classes h is known up to a constant in each row, which is enough. */
  private Matrix topH(Pair pair, double ofLine, Rows rows) {
    Blend blend = Blend.of(rows.outputs(), 1 - ofLine, ofLine);
    Matrix values =
        Model.of(pair.networks(blend), all.encoding()).evaluator().predict(rows).values();
    if (all.readouts().isEmpty()) {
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

  private static Matrix stack(List<Outputs> parts, Function<Outputs, Matrix> which) {
    return Figures.stack(parts.stream().map(which).map(Figures::of).toList());
  }
}
