package dev.lra.numeric.kernel;

/** Where one line of squares lies in a picture and in the planes. All count floats of the array. */
final class Squares {
  /** The number of squares. */
  int count;

  /** The start of the first square, and the distance between the picture's lines. */
  int corner;

  int line;

  /** The start of the first square in the first plane, and the distance between planes. */
  int inPlane;

  int plane;
}
