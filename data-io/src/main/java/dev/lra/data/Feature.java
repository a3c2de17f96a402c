package dev.lra.data;

import java.util.List;

/**
 * How one column of a table becomes inputs of a network. The features of an {@link Encoding} fill
 * the inputs one after another.
 */
public sealed interface Feature {
  /** Returns the column. */
  Column column();

  /** Returns whether a last input follows that is 1 where the cell is missing, and else 0. */
  boolean flagged();

  /** Returns the number of inputs that it fills, the flag included. */
  int width();

  /**
   * A number x, whose input is (x − mean) / deviation.
   *
   * @param column the column
   * @param mean what is subtracted
   * @param deviation what the difference is divided by
   * @param precise whether that is computed in float64, because float32 would flatten the column
   * @param filler what stands for x in a missing cell; NaN if the model has nothing for one
   * @param flagged whether training saw a missing cell
   * @param least the low end of what training saw, as far as the model tells
   * @param greatest the high end
   */
  record Numeric(
      Column column,
      double mean,
      double deviation,
      boolean precise,
      double filler,
      boolean flagged,
      double least,
      double greatest)
      implements Feature {
    @Override
    public int width() {
      return flagged ? 2 : 1;
    }

    /** Returns the input for a value, which is NaN for a missing cell. */
    public float input(double value) {
      double x = Double.isNaN(value) ? filler : value;
      return precise
          ? (float) ((x - mean) / deviation)
          : ((float) x - (float) mean) / (float) deviation;
    }

    /** Undoes {@link #input}: for a target, it turns a network's output into the column's units. */
    public double value(float output) {
      return mean + deviation * output;
    }
  }

  /**
   * A date, as seconds since 1970 on the clock by which it is written. Its inputs are the waves of
   * its cycles, which are all 0 for a missing cell.
   *
   * @param column the column
   * @param cycles those that varied in training
   * @param flagged whether training saw a missing cell
   */
  record Calendar(Column column, List<Cycle> cycles, boolean flagged) implements Feature {
    /** Copies the list. */
    public Calendar {
      cycles = List.copyOf(cycles);
    }

    /** Returns the waves of all its cycles. */
    public List<Cycle.Wave> waves() {
      return cycles.stream().flatMap(cycle -> cycle.waves().stream()).toList();
    }

    @Override
    public int width() {
      return waves().size() + (flagged ? 1 : 0);
    }
  }

  /**
   * A category, with an input for each that training saw: 1 for the row's own and 0 for the others.
   * Any other category counts as a missing cell.
   *
   * @param column the column
   * @param categories as training spelled them; cells match whatever their case and outer spaces
   * @param flagged whether training saw a missing cell
   */
  record Categorical(Column column, List<String> categories, boolean flagged) implements Feature {
    /** Copies the list. */
    public Categorical {
      categories = List.copyOf(categories);
    }

    @Override
    public int width() {
      return categories.size() + (flagged ? 1 : 0);
    }
  }
}
