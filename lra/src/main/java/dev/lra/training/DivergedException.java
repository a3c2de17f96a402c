package dev.lra.training;

/** Says that a loss or a weight is no longer a finite number, so that training cannot go on. */
public final class DivergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes the exception for an epoch, which counts from 1. */
  public DivergedException(int epoch) {
    super(
        "Training diverged in epoch "
            + epoch
            + ", where the loss stopped being a finite number: try a lower learning rate");
  }
}
