package dev.lra.numeric.kernel;

/** The plain twins, which are the default methods of these interfaces. */
final class Plain
    implements ProductKernels,
        FunctionKernels,
        ArithmeticKernels,
        DescentKernels,
        RandomKernels,
        PictureKernels,
        ChannelKernels,
        WinogradKernels {}
