package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

/** Arithmetic by channel, one element at a time. */
final class PlainChannels implements ChannelKernels {
  @Override
  public void sum(
      ChannelPass pass, Storage weight, Storage x, int at, int from, int to, Storage partial) {
    for (int i = from; i < to; i++) {
      float w = weight.data[weight.offset + at + i] - pass.weightCentre[i];
      float centred = x.data[x.offset + at + i] - pass.centre[i];
      partial.data[partial.offset + i] += w;
      int dot = partial.offset + partial.stride + i;
      partial.data[dot] = fma(w, centred, partial.data[dot]);
    }
  }

  @Override
  public void map(ChannelPass pass, Storage x, int at, int from, int to, Storage out) {
    for (int i = from; i < to; i++) {
      float centred = x.data[x.offset + at + i] - pass.centre[i];
      out.data[out.offset + at + i] = fma(centred, pass.factor[i], pass.shift[i]);
    }
  }

  @Override
  public void combine(
      ChannelPass pass, Storage x, Storage error, int at, int from, int to, Storage out) {
    for (int i = from; i < to; i++) {
      float centred = x.data[x.offset + at + i] - pass.centre[i];
      float direct = fma(error.data[error.offset + at + i], pass.factor[i], pass.shift[i]);
      out.data[out.offset + at + i] = fma(centred, pass.slope[i], direct);
    }
  }
}
