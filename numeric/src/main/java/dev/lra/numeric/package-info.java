/**
 * float32 matrices and fast operations on them, with the same result on every machine.
 *
 * <p>Read {@link dev.lra.numeric.Matrix} first. The operations are in {@link
 * dev.lra.numeric.Products}, {@link dev.lra.numeric.Elementwise}, {@link dev.lra.numeric.Curve},
 * {@link dev.lra.numeric.Reductions} and {@link dev.lra.numeric.Softmax}. Each writes its last
 * argument, which must already have the right shape, and allocates nothing once warm. A wrong shape
 * throws {@link IllegalArgumentException}, as does an output that overlaps an input; only
 * elementwise operations may write over the input itself.
 *
 * <p>For rows that are pictures, see {@link dev.lra.numeric.Extent}, {@link
 * dev.lra.numeric.Convolution}, {@link dev.lra.numeric.Pooling} and {@link dev.lra.numeric.Norms}.
 * The operations check their arguments and leave the work to kernels, which are not exported.
 * {@link dev.lra.numeric.Kernels} says which ones this JVM runs.
 */
package dev.lra.numeric;
