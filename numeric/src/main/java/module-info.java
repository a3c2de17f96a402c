/** float32 matrices and the kernels that work on them. */
module dev.lra.numeric {
  requires jdk.management;
  requires static org.jspecify;

  exports dev.lra.numeric;
}
