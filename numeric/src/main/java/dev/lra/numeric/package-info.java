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
 * <p>Behind them stand pairs of kernels: a {@code Plain} one that defines the result and a {@code
 * Vector} one that reaches the same bits sooner. {@link dev.lra.numeric.Kernels} picks between
 * them.
 */
package dev.lra.numeric;
