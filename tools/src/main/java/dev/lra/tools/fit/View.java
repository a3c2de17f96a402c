package dev.lra.tools.fit;

import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Rows;

/** How the rows that the model takes become those that one member learns from. */
interface View {
  /** Returns the shape of the member's input. */
  Extent input();

  /** Returns rows of the model as the member sees them. */
  Rows of(Rows rows);

  /**
   * Returns a network that gives the member's answers to the model's rows, in the model's units.
   */
  Network onModelInputs(Network member);

  /** The view of a member that sees the rows as they are. */
  record Plain(Extent input) implements View {
    @Override
    public Rows of(Rows rows) {
      return rows;
    }

    @Override
    public Network onModelInputs(Network member) {
      return member;
    }
  }
}
