package dev.lra.data;

import dev.lra.numeric.Sentence;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message is for the user: it names the cause and the remedy. */
public final class DataException extends RuntimeException implements Sentence.Carrier {
  private static final long serialVersionUID = 1;

  /** It is lost if the exception is serialised, and the message then stands for it. */
  private final transient @Nullable Sentence sentence;

  /** Makes an exception with the sentence that the user will see. */
  public DataException(String message) {
    this(Sentence.plain(message));
  }

  /** Makes an exception with the sentence that the user will see, and what lay behind it. */
  public DataException(String message, Throwable cause) {
    this(Sentence.plain(message), cause);
  }

  /** Makes an exception whose sentence speaks of settings. */
  public DataException(Sentence sentence) {
    super(sentence.toString());
    this.sentence = sentence;
  }

  /** Makes an exception whose sentence speaks of settings, with what lay behind it. */
  public DataException(Sentence sentence, Throwable cause) {
    super(sentence.toString(), cause);
    this.sentence = sentence;
  }

  @Override
  public Sentence sentence() {
    return sentence == null ? Sentence.plain(String.valueOf(getMessage())) : sentence;
  }
}
