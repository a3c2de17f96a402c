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

  /** The most spans of a group, which is summed in float32 and by one thread, and the fewest. */
  static final int SPANS_A_SUM = 256;

  private static final int FEWEST_SPANS = 64;

  public float[] centre = {};
  public float[] weightCentre = {};
  public float[] factor = {};
  public float[] slope = {};
  public float[] shift = {};

  /** The results of {@link #sum}, by channel. */
  public double[] sums = {};

  public double[] dots = {};

  /** The sums and then the dots of each group of spans. */
  private double[] ofGroups = {};

  private int channels;
  private int span;
  private int spans;
  private int spansAGroup;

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

      sums = new double[span];
      dots = new double[span];
    }
    Arrays.fill(centre, 0, channels, 0);
    Arrays.fill(weightCentre, 0, channels, 0);
    return this;
  }

  /** With w = weight − weightCentre: sums = Σ w, and dots = Σ w · (x − centre). */
  public void sum(Storage weight, Storage x) {
    sum(weight, x, x.rows);
  }

  /** The same for the first rows alone. */
  public void sum(Storage weight, Storage x, int rows) {
    spans = rows * ((x.columns + span - 1) / span);
    spansAGroup = Math.max(FEWEST_SPANS, Math.min(SPANS_A_SUM, spans / 8));
    repeat(centre);
    repeat(weightCentre);
    Arrays.fill(sums, 0, channels, 0);
    Arrays.fill(dots, 0, channels, 0);
    int groups = (spans + spansAGroup - 1) / spansAGroup;
    if (ofGroups.length < 2 * groups * channels) {
      ofGroups = new double[2 * groups * channels];
    }
    if (Crew.wouldSharePass((long) spans * span)) {
      Crew.sharePass((long) spans * span, groups, (from, to) -> sumGroups(weight, x, from, to));
    } else {
      sumGroups(weight, x, 0, groups);
    }
    for (int at = 0; at < 2 * groups * channels; at += 2 * channels) {
      for (int c = 0; c < channels; c++) {
        sums[c] += ofGroups[at + c];
        dots[c] += ofGroups[at + channels + c];
      }
    }
  }

  /** out = (x − centre) · factor + shift. */
  public void map(Storage x, Storage out) {
    repeat(centre);
    repeat(factor);
    repeat(shift);
    if (Crew.wouldSharePass(x.size())) {
      Crew.sharePass(x.size(), x.rows, (from, to) -> mapRows(x, from, to, out));
    } else {
      mapRows(x, 0, x.rows, out);
    }
  }

  private void mapRows(Storage x, int from, int to, Storage out) {
    for (int row = from * x.stride; row < to * x.stride; row += x.stride) {
      for (int at = row, end = row + x.columns; at < end; at += span) {
        Dispatch.map(this, x, at, 0, Math.min(span, end - at), out);
      }
    }
  }

  /** out = (x − centre) · slope + error · factor + shift. */
  public void combine(Storage x, Storage error, Storage out) {
    repeat(centre);
    repeat(slope);
    repeat(factor);
    repeat(shift);
    if (Crew.wouldSharePass(x.size())) {
      Crew.sharePass(x.size(), x.rows, (from, to) -> combineRows(x, error, from, to, out));
    } else {
      combineRows(x, error, 0, x.rows, out);
    }
  }

  private void combineRows(Storage x, Storage error, int from, int to, Storage out) {
    for (int row = from * x.stride; row < to * x.stride; row += x.stride) {
      for (int at = row, end = row + x.columns; at < end; at += span) {
        Dispatch.combine(this, x, error, at, 0, Math.min(span, end - at), out);
      }
    }
  }

  private void repeat(float[] operand) {
    for (int filled = channels; filled < span; filled *= 2) {
      System.arraycopy(operand, 0, operand, filled, Math.min(filled, span - filled));
    }
  }

  private void sumGroups(Storage weight, Storage x, int from, int to) {
    Storage partial = Workspace.get().partialSums.reshape(2, span);
    int spansARow = (x.columns + span - 1) / span;
    for (int group = from; group < to; group++) {
      partial.fill(0);
      int end = Math.min((group + 1) * spansAGroup, spans);
      for (int next = group * spansAGroup; next < end; next++) {
        int column = next % spansARow * span;
        int at = next / spansARow * x.stride + column;
        Dispatch.sum(this, weight, x, at, 0, Math.min(span, x.columns - column), partial);
      }
      carry(partial, 0, 2 * group * channels);
      carry(partial, 1, (2 * group + 1) * channels);
    }
  }

  /** Adds up the positions of one row of partial sums, in float64. */
  private void carry(Storage partial, int row, int to) {
    Arrays.fill(ofGroups, to, to + channels, 0);
    for (int at = partial.start(row), end = at + span; at < end; at += channels) {
      for (int c = 0; c < channels; c++) {
        ofGroups[to + c] += partial.data[at + c];
      }
    }
  }
}
