package dev.lra.numeric;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector width of this machine.
 *
 * <p>Every vector kernel keeps its vectors in the locals of one method, even where that repeats a
 * few lines: a vector that crosses a call which C2 does not inline becomes an object on the heap.
 *
 * <p>All kernels also share this one width. JDK 17 tells the class of a vector from the profiles of
 * the Vector API's own methods, and a second width in them made the products 50 times slower.
 */
final class Lanes {
  /** At most {@link Matrix#PAD} lanes, so that a row is always a whole number of vectors. */
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Matrix.PAD
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_64.withShape(FLOATS.vectorShape());
  static final int COUNT = FLOATS.length();

  /**
   * Multiplying a sum by this before it is stored tells C2 its class, whatever the profiles say.
   */
  static final FloatVector ONE = FloatVector.broadcast(FLOATS, 1f);

  private Lanes() {}
}
