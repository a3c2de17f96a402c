package dev.lra.data;

import dev.lra.numeric.BadInputException;
import java.util.Locale;

/**
 * A column of a table, and what was decided about it.
 *
 * @param number its place in the file, from 1
 * @param heading empty if the file has no header
 * @param role what it is used for, or why it is left out
 */
public record Column(int number, String heading, Role role) {
  /** Checks that the column is described in full. */
  public Column {
    if (heading == null || role == null) {
      throw new BadInputException("A column lacks its heading or its role");
    }
  }

  /** Returns its heading, or else such as {@code column 3}. */
  public String name() {
    return heading.isEmpty() ? "column " + number : heading;
  }

  /** What a column is to a model. All roles after {@link #LABEL} leave it out. */
  public enum Role {
    /** A feature that is a number. */
    NUMBER,
    /** A feature that is one of some categories. */
    CATEGORY,
    /** A feature that is a date or a time of day. */
    CALENDAR,
    /** One step of the series that each row holds. All such columns are one feature. */
    STEP,
    /** What the model is to predict. */
    LABEL,
    /** It names the sequence of which the row is a step. */
    SEQUENCE,
    /** It puts the steps of a sequence in order. */
    TIME,
    /** It numbers or names the rows. */
    ID,
    /** Free text. */
    TEXT,
    /** Dates, or times of day, that are not learnt from. */
    DATE,
    /** It has no value at all. */
    EMPTY,
    /** The user left it out, or the model does not know it. */
    IGNORED;

    /** Returns whether such a column is a feature of its own. */
    public boolean isFeature() {
      return this == NUMBER || this == CATEGORY || this == CALENDAR;
    }

    /** Returns the name in lower case. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
