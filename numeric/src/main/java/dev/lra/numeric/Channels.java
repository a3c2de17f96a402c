package dev.lra.numeric;

import dev.lra.numeric.kernel.ChannelPass;
import dev.lra.numeric.kernel.Workspace;

/**
 * Operations by channel. A row of x holds any number of positions, and each position has as many
 * channels as the operands of one row have columns. Sums run over all rows and positions, in a
 * fixed order, and stay accurate however many terms they have.
 */
public final class Channels {
  private Channels() {}

  /** Sets the single row {@code out} to the sum of each channel of x. */
  public static void sums(Matrix x, Matrix out) {
    Shapes.requireChannels("channel sums", x, out);
    ChannelPass pass = Workspace.get().channels.begin(x.storage, out.columns());
    pass.sum(x.storage, x.storage);
    round(pass.sums, out);
  }

  /** Sets {@code out}, which may be x, to x · scale + shift, with one of each for a channel. */
  static void scaleAndShift(Matrix x, Matrix scale, Matrix shift, Matrix out) {
    Shapes.requireElementwise("scale by channel", x, out);
    Shapes.requireChannels("scale by channel", out, scale, shift);
    ChannelPass pass = Workspace.get().channels.begin(x.storage, scale.columns());
    for (int c = 0; c < scale.columns(); c++) {
      pass.factor[c] = scale.get(0, c);
      pass.shift[c] = shift.get(0, c);
    }
    pass.map(x.storage, out.storage);
  }

  static void round(double[] values, Matrix out) {
    for (int c = 0; c < out.columns(); c++) {
      out.set(0, c, (float) values[c]);
    }
  }
}
