package dev.lra.data;

/** Input that cannot be used. The message is for the user: it names the cause and the remedy. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes an exception with the sentence that the user will see. */
  public DataException(String message) {
    super(message);
  }

  /** Makes an exception with the sentence that the user will see, and what lay behind it. */
  public DataException(String message, Throwable cause) {
    super(message, cause);
  }
}
