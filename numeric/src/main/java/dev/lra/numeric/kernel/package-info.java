/**
 * What runs behind the operations of {@code dev.lra.numeric}. The module does not export this
 * package, and nothing here knows the exported one or checks a shape.
 *
 * <p>Kernels work on a {@link dev.lra.numeric.kernel.Storage}, and come in pairs. The plain twin is
 * a default method of an interface such as {@code ProductKernels}, and defines the result. A {@code
 * Vector} class overrides it, and reaches the same bits sooner. {@link
 * dev.lra.numeric.kernel.Kernel} says which of them runs when. The other classes cut large work
 * into blocks for the kernels, and share it out among threads.
 */
package dev.lra.numeric.kernel;
