package dev.lra.numeric;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.kernel.Patches;
import dev.lra.numeric.kernel.Storage;
import dev.lra.numeric.kernel.WinogradJob;
import dev.lra.numeric.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The geometry of a convolution, and its three products. The picture is padded with size / 2 zeros
 * on every side, as by PyTorch's {@code Conv2d(padding=size // 2)}.
 *
 * <p>Each row of a matrix is one picture. The weights are {@link #patchSize} × filters, with rows
 * in the order (row of the patch, column of the patch, channel). The output shares no memory with
 * an input.
 */
public final class Convolution {
  private final Extent input;
  private final Extent output;
  private final Patches patches;

  /** The patches of an error, where the convolution takes Winograd's way. */
  private final @Nullable Patches ofErrors;

  /** Describes filters of {@code size} × {@code size} positions, an odd number each way. */
  public Convolution(Extent input, int filters, int size, int stride) {
    require(filters >= 1, "A convolution cannot have %s filters", filters);
    require(size >= 1 && size % 2 != 0, "The size of a filter must be odd, not %s", size);
    require(stride >= 1, "A stride must be at least 1, not %s", stride);
    this.input = input;
    this.patches = patchesOf(input, input.channels(), size, stride);
    this.output = new Extent(patches.down(), patches.across(), filters);
    this.ofErrors =
        WinogradJob.suits(patches, filters) ? patchesOf(input, filters, size, stride) : null;
  }

  /** Returns the extent of a picture that goes in. */
  public Extent input() {
    return input;
  }

  /** Returns the extent of a picture that comes out, which has a channel for each filter. */
  public Extent output() {
    return output;
  }

  /** Returns the number of values under one filter: size · size · channels. */
  public int patchSize() {
    return patches.length();
  }

  /** Sets {@code out} to the convolution of x, plus the single row {@code bias} by channel. */
  public void apply(Matrix x, Matrix weights, Matrix bias, Matrix out) {
    Shapes.requirePictures("convolution", x, input, out, output);
    Shapes.requireOperand("convolution", weights, patchSize(), output.channels(), out);
    Shapes.requireOperand("convolution", bias, 1, output.channels(), out);
    Workspace workspace = Workspace.get();
    if (ofErrors != null) {
      workspace.winograd.forward(patches, x.storage, weights.storage, bias.storage, out.storage);
    } else {
      workspace.convolution.forward(patches, x.storage, weights.storage, bias.storage, out.storage);
    }
  }

  /** Takes an error for the output back to the input: the transposed convolution. */
  public void backward(Matrix delta, Matrix weights, Matrix out) {
    String name = "transposed convolution";
    Shapes.requirePictures(name, delta, output, out, input);
    Shapes.requireOperand(name, weights, patchSize(), output.channels(), out);
    back(delta.storage, Workspace.get().transposeOf(weights.storage), out.storage);
  }

  /** As {@link #backward}, to the same bits, for weights that are held as filters × patch size. */
  public void backwardThroughTransposed(Matrix delta, Matrix transposedWeights, Matrix out) {
    String name = "transposed convolution";
    Shapes.requirePictures(name, delta, output, out, input);
    Shapes.requireOperand(name, transposedWeights, output.channels(), patchSize(), out);
    back(delta.storage, transposedWeights.storage, out.storage);
  }

  /** Sets {@code out} to the gradient for the weights, summed over all samples and positions. */
  public void weightGradient(Matrix x, Matrix delta, Matrix out) {
    String name = "gradient of a convolution";
    Shapes.requireShape(name, out, patchSize(), output.channels());
    Shapes.requireOperand(name, x, x.rows(), input.size(), out);
    Shapes.requireOperand(name, delta, x.rows(), output.size(), out);
    if (ofErrors != null) {
      Workspace.get().winograd.gradient(patches, x.storage, delta.storage, out.storage);
    } else {
      Workspace.get().convolution.gradient(patches, x.storage, delta.storage, out.storage);
    }
  }

  private void back(Storage delta, Storage transposed, Storage out) {
    if (ofErrors != null) {
      Workspace.get().winograd.backward(ofErrors, delta, transposed, out);
    } else {
      Workspace.get().convolution.backward(patches, delta, transposed, out);
    }
  }

  private static Patches patchesOf(Extent picture, int channels, int size, int stride) {
    require(
        (picture.height() - 1.0 + size) * (picture.width() - 1.0 + size) * channels <= 0x1p30,
        "A picture with room for filters of size %s is more than one array holds",
        size);
    return new Patches(picture.height(), picture.width(), channels, size, stride);
  }
}
