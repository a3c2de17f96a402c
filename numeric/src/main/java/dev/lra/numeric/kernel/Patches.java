package dev.lra.numeric.kernel;

/**
 * Where the patches of a convolution lie. They are read from a framed copy of one picture, with
 * size / 2 zeros on every side, so that no patch is a special case. A patch is then {@code size}
 * runs of neighbouring floats, one from each of its lines.
 */
public record Patches(int height, int width, int channels, int size, int stride) {
  public int down() {
    return (height - 1) / stride + 1;
  }

  public int across() {
    return (width - 1) / stride + 1;
  }

  int count() {
    return down() * across();
  }

  /** The floats in a patch. */
  public int length() {
    return size * run();
  }

  /** The floats in one line of a patch. */
  int run() {
    return size * channels;
  }

  /** The floats in one line of the frame. */
  int line() {
    return (width - 1 + size) * channels;
  }

  /** The floats from one patch to the next on its right. */
  int step() {
    return Math.min(stride, width) * channels;
  }

  /** Shapes {@code block} for {@code count} patches, with room for the last vector of each. */
  Storage shape(Storage block, int count) {
    block.reshape(count, length() - run() + Storage.padded(run()));
    block.columns = length();
    return block;
  }

  /** Where the patch of the output position (y, x) starts in the frame. */
  int corner(int y, int x) {
    return y * stride * line() + x * step();
  }

  /**
   * Makes {@code frame} a row of zeros, with room for a square or a vector to reach past its end.
   */
  Storage clear(Storage frame) {
    frame.reshape(1, Storage.padded((height + size) * line() + channels) + Storage.PAD).fill(0);
    return frame;
  }

  /** Copies one row of {@code pictures} to the inside of the frame. */
  void frame(Storage pictures, int row, Storage frame) {
    int floats = width * channels;
    for (int y = 0, from = pictures.start(row); y < height; y++, from += floats) {
      System.arraycopy(pictures.data, from, frame.data, frame.offset + inside(y), floats);
    }
  }

  /** Whether the same value of neighbouring patches lies side by side in the frame. */
  boolean areCheaperTransposed() {
    return step() == 1;
  }

  /**
   * Makes {@code block} the transpose of {@code count} patches from number {@code first} on. A row
   * is then pieces of the frame's lines, where a patch would be runs of only a few floats.
   */
  Storage gatherTransposed(Storage frame, int first, int count, Storage block) {
    block.reshape(length(), count);
    int across = across();
    for (int done = 0, floats; done < count; done += floats) {
      int x = (first + done) % across;
      floats = Math.min(across - x, count - done);
      int from = frame.offset + corner((first + done) / across, x);
      for (int y = 0, to = block.offset + done; y < size; y++, from += line()) {
        for (int i = 0; i < run(); i++, to += block.stride) {
          System.arraycopy(frame.data, from + i, block.data, to, floats);
        }
      }
    }
    return block;
  }

  /** Copies the inside of the frame to one row of {@code pictures}. */
  void crop(Storage frame, Storage pictures, int row) {
    int floats = width * channels;
    for (int y = 0, to = pictures.start(row); y < height; y++, to += floats) {
      System.arraycopy(frame.data, frame.offset + inside(y), pictures.data, to, floats);
    }
  }

  private int inside(int y) {
    return (y + size / 2) * line() + size / 2 * channels;
  }
}
