package dev.lra.tools.verify;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Products;
import dev.lra.rule.Backprop;
import dev.lra.rule.DirectFeedbackAlignment;
import dev.lra.rule.FeedbackAlignment;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.rule.PredictiveCoding;
import dev.lra.rule.Route;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What must be exactly true of the rules. */
final class Claims {
  /** A claim, the subjects that it is about, and its check. */
  record Claim(
      String words, Predicate<Subject> applies, Function<Subject, Stream<Discrepancy>> check) {}

  private static final Predicate<Subject> SMOOTH = Subject::isDifferentiable;
  private static final Predicate<Subject> REPLAYED =
      SMOOTH.and(subject -> subject.network().layers().stream().allMatch(Layer::canReplay));
  private static final Predicate<Subject> NO_STEPS = subject -> !subject.network().hasSteps();

  static final List<Claim> ALL =
      List.of(
          new Claim("backprop is the gradient of the loss", SMOOTH, Claims::backprop),
          new Claim("Lemma 1's targets give backprop's update", SMOOTH, Claims::lemma),
          new Claim(
              "lra-fdbk's updates are gradients of the local losses",
              any -> true,
              Claims::fdbkUpdates),
          new Claim(
              "lra-diff's updates are gradients of the local losses", SMOOTH, Claims::diffUpdates),
          new Claim(
              "lra-diff's displacement is the gradient for h below",
              REPLAYED.and(subject -> !subject.hidden().isEmpty()),
              Claims::displacements),
          new Claim("with one subgraph, lra-diff is backprop", REPLAYED, Claims::oneSubgraph),
          new Claim(
              "with linear units and L2, lra-diff is backprop", any -> true, Claims::linearDiff),
          new Claim("with linear units and L2, lra-fdbk is fa", any -> true, Claims::linearFdbk),
          new Claim("fa through the transposed weights is backprop", SMOOTH, Claims::symmetric),
          new Claim(
              "with one hidden layer, dfa is fa", SMOOTH.and(NO_STEPS), Claims::directFeedback),
          new Claim("with fixed predictions, pc converges to backprop", REPLAYED, Claims::fixedPc));

  private static final float NO_LIMIT = Float.POSITIVE_INFINITY;
  private static final LraSettings UNLIMITED =
      LraSettings.DEFAULT.withLimits(NO_LIMIT, NO_LIMIT).withEpsilon(0);

  private Claims() {}

  /** This fails if a rule changes the weights or the forward pass, or draws without its seed. */
  static Claim repeats(String rule) {
    return new Claim(
        rule + " gives the same update again from the same seed",
        trainedBy(rule),
        subject -> {
          try {
            return subject.compare(subject.rule(rule), 1, subject.rule(rule));
          } catch (UnsupportedOperationException needsDerivative) {
            if (subject.isDifferentiable()) {
              throw needsDerivative;
            }
            return Stream.empty();
          }
        });
  }

  static Claim isGradient(String rule) {
    return new Claim(
        rule + " is the gradient of the loss",
        SMOOTH.and(trainedBy(rule)),
        subject -> Stream.of(subject.check().ofLoss(subject.rule(rule))));
  }

  private static Predicate<Subject> trainedBy(String rule) {
    return NO_STEPS.and(
        subject -> {
          try {
            subject.rule(rule);
            return true;
          } catch (BadInputException refusal) {
            return false;
          }
        });
  }

  private static Stream<Discrepancy> backprop(Subject subject) {
    return Stream.of(subject.check().ofLoss(new Backprop(subject.network())));
  }

  private static Stream<Discrepancy> lemma(Subject subject) {
    return isBackprop(subject, new LemmaTargets(subject.network()), 1);
  }

  private static Stream<Discrepancy> fdbkUpdates(Subject subject) {
    Network network = subject.network();
    // A random E between two weights of one body gives the lower one no gradient.
    boolean innerE =
        network.layers().stream()
            .map(Layer::body)
            .anyMatch(body -> body.leadingProduct().isEmpty() || body.connections().size() > 1);
    // c₂ keeps the targets of a deep network from growing layer by layer.
    LraSettings limited = UNLIMITED.withLimits(NO_LIMIT, LraSettings.DEFAULT.c2());
    Function<LraSettings, Lra> fdbk =
        each ->
            innerE
                ? Lra.fdbk(network, each, Route.ofWeights())
                : Lra.fdbk(network, each, subject.seed());
    return withEachLoss(subject, limited)
        .map(each -> subject.check().ofLocalLosses(fdbk.apply(each), each.losses()));
  }

  private static Stream<Discrepancy> diffUpdates(Subject subject) {
    return withEachLoss(subject, UNLIMITED)
        .map(it -> subject.check().ofLocalLosses(Lra.diff(subject.network(), it), it.losses()));
  }

  private static Stream<Discrepancy> displacements(Subject subject) {
    return withEachLoss(subject, UNLIMITED)
        .map(it -> subject.check().ofDisplacements(Lra.diff(subject.network(), it), it.losses()));
  }

  private static Stream<Discrepancy> oneSubgraph(Subject subject) {
    LraSettings whole = UNLIMITED.withSubgraphDepth(subject.network().layers().size());
    return isBackprop(subject, Lra.diff(subject.network(), whole), subject.sumOverMean());
  }

  private static Stream<Discrepancy> linearDiff(Subject subject) {
    Subject linear = linear(subject);
    return isBackprop(
        linear,
        Lra.diff(linear.network(), UNLIMITED.withLosses(LocalLoss.L2)),
        linear.sumOverMean());
  }

  private static Stream<Discrepancy> linearFdbk(Subject subject) {
    Subject linear = linear(subject);
    Lra lra = Lra.fdbk(linear.network(), UNLIMITED.withLosses(LocalLoss.L2), linear.seed());
    LearningRule alignment = new FeedbackAlignment(linear.network(), linear.seed());
    Parameter.load(Parameter.save(alignment.state()), lra.state());
    return linear.compare(lra, linear.sumOverMean(), alignment);
  }

  private static Stream<Discrepancy> symmetric(Subject subject) {
    LearningRule alignment = new FeedbackAlignment(subject.network(), subject.seed());
    for (Parameter weights : subject.network().parameters()) {
      String name = weights.name().replaceFirst("weight$", "feedback");
      alignment.state().stream()
          .filter(e -> e.name().equals(name))
          .forEach(e -> Products.transpose(weights.values(), e.values()));
    }
    return isBackprop(subject, alignment, 1);
  }

  private static Stream<Discrepancy> directFeedback(Subject subject) {
    Subject shallow = subject.with(subject.hidden().stream().limit(1).toList());
    return shallow.compare(
        new DirectFeedbackAlignment(shallow.network(), subject.seed()),
        1,
        new FeedbackAlignment(shallow.network(), subject.seed()));
  }

  private static Stream<Discrepancy> fixedPc(Subject subject) {
    // Half steps, so that it has to converge: whole ones would copy backprop layer by layer.
    int steps = 40 + 4 * subject.network().layers().size();
    return isBackprop(
        subject,
        new PredictiveCoding(subject.network(), steps, 0.5f, PredictiveCoding.Predictions.FIXED),
        1);
  }

  private static Stream<Discrepancy> isBackprop(Subject subject, LearningRule rule, int factor) {
    return subject.compare(rule, factor, new Backprop(subject.network()));
  }

  /** Padding sits on the kink of L1, and long steps would grow from one time step to the next. */
  private static Stream<LraSettings> withEachLoss(Subject subject, LraSettings settings) {
    return subject.network().hasSteps()
        ? Stream.of(settings.withBeta(0.3f).withLosses(LocalLoss.L2).withFeedbackDeviation(0.3f))
        : LocalLoss.builtIn().stream().map(settings::withLosses);
  }

  private static Subject linear(Subject subject) {
    return subject.with(
        subject.hidden().stream()
            .map(layer -> layer.withUnits(Activation.LINEAR, Gate.NONE))
            .toList());
  }
}
