package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/**
 * Cuts a picture into squares, which become the steps of a sequence: see {@link
 * Operations#patches}.
 */
record Patches(Extent picture, int side) implements Wiring {
  Patches {
    require(
        !picture.isFlat() && !picture.hasSteps(),
        "patches need a picture, and get rows of %s numbers",
        picture);
    require(
        side <= Math.max(picture.height(), picture.width()),
        "its patches of %sx%s are larger than its picture of %s",
        side,
        side,
        picture);
  }

  @Override
  public Extent output() {
    return Extent.flat(side * side * picture.channels())
        .withSteps(cuts(picture.height()) * cuts(picture.width()));
  }

  @Override
  public Steps stepsOf(Steps input, Steps buffer) {
    return buffer.set(input.samples(), cuts(picture.height()) * cuts(picture.width()));
  }

  @Override
  public void list(Matrix input, Steps from, Steps to, Terms terms) {
    int channels = picture.channels();
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x += side) {
        // One line of one square.
        int step = y / side * cuts(picture.width()) + x / side;
        int start = (y * picture.width() + x) * channels;
        int count = Math.min(side, picture.width() - x) * channels;
        for (int sample = 0; sample < to.samples(); sample++) {
          terms.add(to.row(step, sample), y % side * side * channels, sample, start, count, 1);
        }
      }
    }
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.patches(x, side, picture);
  }

  private int cuts(int length) {
    return (length - 1) / side + 1;
  }
}
