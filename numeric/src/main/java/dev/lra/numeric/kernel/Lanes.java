package dev.lra.numeric.kernel;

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
  /** At most {@link Storage#PAD} lanes, so that a row is always a whole number of vectors. */
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Storage.PAD
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_64.withShape(FLOATS.vectorShape());
  static final int COUNT = FLOATS.length();

  /**
   * The class of every vector. A long kernel casts its result to it before the store: past about
   * 18,000 nodes C2 inlines in another order, in which JDK 17 loses track of the class and boxes
   * the vector. BoxingTest watches for that.
   */
  static final Class<? extends FloatVector> EXACT =
      FLOATS.vectorType().asSubclass(FloatVector.class);

  private Lanes() {}
}
