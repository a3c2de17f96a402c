package dev.lra.numeric.kernel;

/** One implementation of every kernel. */
public record KernelSet(
    String name,
    ProductKernels products,
    FunctionKernels functions,
    ArithmeticKernels arithmetic,
    DescentKernels descent,
    RandomKernels random,
    PictureKernels pictures,
    ChannelKernels channels,
    WinogradKernels winograd) {

  static KernelSet plain() {
    Plain all = new Plain();
    return new KernelSet("plain", all, all, all, all, all, all, all, all);
  }

  /** Needs the vector module. No class that uses it is loaded before this is called. */
  static KernelSet vector() {
    return new KernelSet(
        "vector-" + Lanes.COUNT * Float.SIZE,
        new VectorProducts(),
        new VectorFunctions(),
        new VectorArithmetic(),
        new VectorDescent(),
        new VectorRandom(),
        new VectorPictures(),
        new VectorChannels(),
        new VectorWinograd());
  }
}
