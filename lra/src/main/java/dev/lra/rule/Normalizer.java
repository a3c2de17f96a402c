package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;

/** Normalize(Δh, c₂), in either of the readings of {@link LraSettings.Normalization}. */
final class Normalizer {
  private final boolean rescales;
  private final float c2;
  private final Matrix outputError;

  /** The length that each sample's displacements are given, and the same for those that go on. */
  private final Matrix norms = new Matrix(0, 1);

  private final Matrix keptNorms = new Matrix(0, 1);

  Normalizer(Network network, LraSettings settings) {
    this.rescales = settings.normalization() == LraSettings.Normalization.RESCALE;
    this.c2 = settings.c2();
    this.outputError = new Matrix(0, network.outputs());
  }

  void start(Activity activity, Matrix labels) {
    if (rescales) {
      activity.outputError(labels, outputError);
      Reductions.rowNorms(outputError, norms.resize(labels.rows()));
      // With an answer at every step, a step is to blame for its own error and all later ones.
      for (int row = norms.rows() - activity.samples() - 1; row >= 0; row--) {
        float later = norms.get(row + activity.samples(), 0);
        norms.set(row, 0, Math.max(norms.get(row, 0), later));
      }
      Elementwise.scale(norms, c2, norms);
    }
  }

  void normalize(Matrix displacement, Subgraph subgraph) {
    if (rescales) {
      Elementwise.rescaleRows(
          displacement, subgraph.rowsBelow(norms, displacement.rows(), keptNorms));
    } else {
      Elementwise.clip(displacement, c2);
    }
  }
}
