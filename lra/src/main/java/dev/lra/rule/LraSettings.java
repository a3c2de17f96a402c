package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;
import java.util.List;

/** The inputs of Algorithm 1. Start from {@link #DEFAULT} and change what you need. */
public record LraSettings(Targets targets, Limits limits, Stopping stopping, Matrices matrices) {
  /** β = 1, c₁ = 10, c₂ = 5, ε = 10⁻⁴ for each sample, K = 1, Cauchy losses and σ_E = 1. */
  public static final LraSettings DEFAULT =
      new LraSettings(
          new Targets(1, 1, 1, List.of(LocalLoss.CAUCHY)),
          new Limits(10, 5, Normalization.CLIP),
          new Stopping(1e-4f, Halting.SAMPLE),
          new Matrices(FeedbackKind.FIXED, 1));

  /** What the ε test looks at. */
  public enum Halting {
    /** Each sample stops at its own depth. */
    SAMPLE,
    /** The batch stops as a whole, by its mean loss. */
    BATCH;

    /** Returns the loss below which a sample stops. */
    float threshold(float epsilon, Matrix losses) {
      if (this == SAMPLE) {
        return epsilon;
      }
      return Reductions.sum(losses) / losses.rows() < epsilon ? Float.POSITIVE_INFINITY : 0;
    }
  }

  /** What Normalize does to a displacement. */
  public enum Normalization {
    /** Shrinks that of the whole batch, if need be, to a length of c₂ (Equation 1). */
    CLIP,

    /**
     * Stretches or shrinks each sample's to c₂ times the length of its top δ (§2.5), so that credit
     * cannot fade on its way down.
     */
    RESCALE
  }

  /** Returns β, the size of a move against the displacement. */
  public float beta() {
    return targets.beta;
  }

  /** Returns K, the number of moves that find each target. */
  public int targetSteps() {
    return targets.steps;
  }

  /** Returns the layers in a subgraph (§2.3), which are counted off from the top. */
  public int subgraphDepth() {
    return targets.depth;
  }

  /** Returns the local loss of each hidden layer, or one for all. */
  public List<LocalLoss> losses() {
    return targets.losses;
  }

  /** Returns c₁, the greatest length of an update, which is infinite for no limit. */
  public float c1() {
    return limits.c1;
  }

  /** Returns c₂, the limit of a displacement: see {@link Normalization}. */
  public float c2() {
    return limits.c2;
  }

  /** Returns what Normalize does to a displacement. */
  public Normalization normalization() {
    return limits.normalization;
  }

  /** Returns ε, the local loss below which credit goes no deeper. */
  public float epsilon() {
    return stopping.epsilon;
  }

  /** Returns what the ε test looks at. */
  public Halting halting() {
    return stopping.halting;
  }

  /** Returns what LRA-fdbk's E is. */
  public FeedbackKind feedback() {
    return matrices.kind;
  }

  /** Returns σ_E, the standard deviation with which E is drawn. */
  public float feedbackDeviation() {
    return matrices.deviation;
  }

  /** Returns these settings with another β. */
  public LraSettings withBeta(float beta) {
    return with(new Targets(beta, targetSteps(), subgraphDepth(), losses()));
  }

  /** Returns these settings with another K. */
  public LraSettings withTargetSteps(int steps) {
    return with(new Targets(beta(), steps, subgraphDepth(), losses()));
  }

  /** Returns these settings with another number of layers in a subgraph. */
  public LraSettings withSubgraphDepth(int depth) {
    return with(new Targets(beta(), targetSteps(), depth, losses()));
  }

  /** Returns these settings with a local loss for each hidden layer, or one for all. */
  public LraSettings withLosses(LocalLoss... losses) {
    return with(new Targets(beta(), targetSteps(), subgraphDepth(), List.of(losses)));
  }

  /** Returns these settings with other limits c₁ and c₂. */
  public LraSettings withLimits(float c1, float c2) {
    return new LraSettings(targets, new Limits(c1, c2, normalization()), stopping, matrices);
  }

  /** Returns these settings with another reading of Normalize. */
  public LraSettings withNormalization(Normalization normalization) {
    return new LraSettings(targets, new Limits(c1(), c2(), normalization), stopping, matrices);
  }

  /** Returns these settings with another ε. */
  public LraSettings withEpsilon(float epsilon) {
    return new LraSettings(targets, limits, new Stopping(epsilon, halting()), matrices);
  }

  /** Returns these settings with another kind of ε test. */
  public LraSettings withHalting(Halting halting) {
    return new LraSettings(targets, limits, new Stopping(epsilon(), halting), matrices);
  }

  /** Returns these settings with another kind of E. */
  public LraSettings withFeedback(FeedbackKind kind) {
    return new LraSettings(targets, limits, stopping, new Matrices(kind, feedbackDeviation()));
  }

  /** Returns these settings with another σ_E. */
  public LraSettings withFeedbackDeviation(float deviation) {
    return new LraSettings(targets, limits, stopping, new Matrices(feedback(), deviation));
  }

  private LraSettings with(Targets other) {
    return new LraSettings(other, limits, stopping, matrices);
  }

  /** How targets are found, and how far from them a layer is. */
  public record Targets(float beta, int steps, int depth, List<LocalLoss> losses) {
    /** Checks the values. */
    public Targets {
      Checks.positive("beta", beta);
      require(steps > 0, "The target steps must be at least 1, not %s", steps);
      require(depth > 0, "A subgraph needs at least 1 layer, not %s", depth);
      require(!losses.isEmpty(), "LRA needs a local loss");
      losses = List.copyOf(losses);
    }
  }

  /** What Normalize does. */
  public record Limits(float c1, float c2, Normalization normalization) {
    /** Checks the values. */
    public Limits {
      require(c1 > 0, "c1 must be above 0, not %s", c1);
      require(c2 > 0, "c2 must be above 0, not %s", c2);
      require(
          normalization == Normalization.CLIP || Float.isFinite(c2),
          "A displacement cannot be rescaled to an infinite length: give c2 a value");
    }
  }

  /** The ε test. */
  public record Stopping(float epsilon, Halting halting) {
    /** Checks the values. */
    public Stopping {
      Checks.notNegative("epsilon", epsilon);
    }
  }

  /** The feedback matrices. */
  public record Matrices(FeedbackKind kind, float deviation) {
    /** Checks the values. */
    public Matrices {
      Checks.positive("The feedback's standard deviation", deviation);
    }
  }
}
