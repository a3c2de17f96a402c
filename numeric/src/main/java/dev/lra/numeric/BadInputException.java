package dev.lra.numeric;

import org.jspecify.annotations.Nullable;

/**
 * A setting, a network or a stored model that cannot be used. Its message is fit to show to whoever
 * chose it. Any other {@link IllegalArgumentException}, such as one for matrices whose shapes do
 * not fit, is a mistake in the calling code.
 */
public final class BadInputException extends IllegalArgumentException implements Sentence.Carrier {
  private static final long serialVersionUID = 1;

  /** It is lost if the exception is serialised, and the message then stands for it. */
  private final transient @Nullable Sentence sentence;

  /** Makes an exception with the sentence that the user will see. */
  public BadInputException(String message) {
    this(Sentence.plain(message));
  }

  /** Makes an exception with the sentence that the user will see, and what lay behind it. */
  public BadInputException(String message, Throwable cause) {
    this(Sentence.plain(message), cause);
  }

  /** Makes an exception whose sentence speaks of settings. */
  public BadInputException(Sentence sentence) {
    super(sentence.toString());
    this.sentence = sentence;
  }

  /** Makes an exception whose sentence speaks of settings, with what lay behind it. */
  public BadInputException(Sentence sentence, Throwable cause) {
    super(sentence.toString(), cause);
    this.sentence = sentence;
  }

  /** Returns an exception with a {@link Sentence} of this template and these parts. */
  public static BadInputException of(String template, Object... parts) {
    return new BadInputException(Sentence.of(template, parts));
  }

  /**
   * Throws that exception unless something holds. It allocates, so it is not for a training step.
   */
  public static void require(boolean holds, String template, Object... parts) {
    if (!holds) {
      throw of(template, parts);
    }
  }

  @Override
  public Sentence sentence() {
    return sentence == null ? Sentence.plain(String.valueOf(getMessage())) : sentence;
  }
}
