package dev.lra.numeric.kernel;

/** The kernels behind {@code RandomStream}. They run over the padding too. */
public interface RandomKernels {
  /** The hash's multipliers: 2³² over the golden ratio, and the two of MurmurHash3's finaliser. */
  int FIRST = 0x9E3779B1;

  int SECOND = 0x85EBCA6B;
  int THIRD = 0xC2B2AE35;

  /** Taken from a float in [1, 2), this leaves an odd multiple of 2⁻²⁴: never 0 and never 1. */
  float BELOW_ONE = 1 - 0x1p-24f;

  float PI = (float) Math.PI;

  /** Each element is a hash of the key and its place, so no element waits for another. */
  void uniform(long key, Storage out);

  /** out = 1 where the uniform number is below the probability, otherwise 0. */
  void below(Storage uniform, Storage probability, Storage out);

  /** Makes normal numbers from the logarithms of uniform numbers and from further ones. */
  void boxMuller(Storage logs, Storage uniform, float deviation, Storage out);
}
