package dev.lra.numeric.kernel;

import java.util.Arrays;

/**
 * A pass over pictures in which each channel has numbers of its own. Each thread reuses one
 * instance: {@link #begin}, set the first elements of the operands, and then make the pass.
 *
 * <p>The operands are repeated to the length of a span, which is a whole number of positions. A
 * kernel then goes along a span element by element and knows nothing of channels, so any number of
 * them fills the vectors. A sum has a float for each element of the span, whatever the vector
 * width.
 */
public final class ChannelPass {
  /** The least length of a span, unless a row is shorter. */
  static final int SPAN = 512;

  /** Spans summed in float32 before the sums move on in float64. */
  static final int SPANS_A_SUM = 256;

  public float[] centre = {};
  public float[] weightCentre = {};
  public float[] factor = {};
  public float[] slope = {};
  public float[] shift = {};
  float[] partialSums = {};
  float[] partialDots = {};

  /** The results of {@link #sum}, by channel. */
  public double[] sums = {};

  public double[] dots = {};
  private int channels;
  private int span;

  /** Gets ready for pictures like x, with both centres at zero. */
  public ChannelPass begin(Storage x, int channels) {
    int unit = channels % Storage.PAD == 0 ? channels : Math.min(channels, SPAN) * Storage.PAD;
    int positions = Math.max(1, (SPAN + unit - 1) / unit * unit / channels);
    this.channels = channels;
    span = Math.min(positions * channels, x.columns);
    if (span > centre.length) {
      centre = new float[span];
      weightCentre = new float[span];
      factor = new float[span];
      slope = new float[span];
      shift = new float[span];
      partialSums = new float[span];
      partialDots = new float[span];
      sums = new double[span];
      dots = new double[span];
    }
    Arrays.fill(centre, 0, channels, 0);
    Arrays.fill(weightCentre, 0, channels, 0);
    return this;
  }

  /** With w = weight − weightCentre: sums = Σ w, and dots = Σ w · (x − centre). */
  public void sum(Storage weight, Storage x) {
    repeat(centre);
    repeat(weightCentre);
    Arrays.fill(sums, 0, channels, 0);
    Arrays.fill(dots, 0, channels, 0);
    int spans = 0;
    for (int row = 0; row < x.size(); row += x.stride) {
      for (int at = row, end = row + x.columns; at < end; at += span) {
        Chosen.CHANNELS.sum(this, weight, x, at, 0, Math.min(span, end - at));
        if (++spans % SPANS_A_SUM == 0) {
          carry();
        }
      }
    }
    carry();
  }

  /** out = (x − centre) · factor + shift. */
  public void map(Storage x, Storage out) {
    repeat(centre);
    repeat(factor);
    repeat(shift);
    for (int row = 0; row < x.size(); row += x.stride) {
      for (int at = row, end = row + x.columns; at < end; at += span) {
        Chosen.CHANNELS.map(this, x, at, 0, Math.min(span, end - at), out);
      }
    }
  }

  /** out = (x − centre) · slope + error · factor + shift. */
  public void combine(Storage x, Storage error, Storage out) {
    repeat(centre);
    repeat(slope);
    repeat(factor);
    repeat(shift);
    for (int row = 0; row < x.size(); row += x.stride) {
      for (int at = row, end = row + x.columns; at < end; at += span) {
        Chosen.CHANNELS.combine(this, x, error, at, 0, Math.min(span, end - at), out);
      }
    }
  }

  private void repeat(float[] operand) {
    for (int filled = channels; filled < span; filled *= 2) {
      System.arraycopy(operand, 0, operand, filled, Math.min(filled, span - filled));
    }
  }

  /** Moves the partial sums into the results, and leaves zeros for the next ones. */
  private void carry() {
    for (int position = 0; position < span; position += channels) {
      for (int c = 0; c < channels; c++) {
        sums[c] += partialSums[position + c];
        dots[c] += partialDots[position + c];
      }
    }
    Arrays.fill(partialSums, 0, span, 0);
    Arrays.fill(partialDots, 0, span, 0);
  }
}
