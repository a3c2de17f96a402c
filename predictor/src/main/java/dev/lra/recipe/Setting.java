package dev.lra.recipe;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One thing that a {@link Recipe} can say. Two settings are equal only if they are the same object.
 *
 * @param name its name in a run's record, such as {@code learning-rate}
 * @param form the values that it may have
 * @param help what it means, for a user
 * @param fallback its value where neither a recipe nor {@link Defaults} gives another
 * @param role what a change means for a run
 * @param <T> the type of its values
 */
public record Setting<T>(String name, Form<T> form, String help, Optional<T> fallback, Role role) {
  /** What a change of the value means for a run that is under way. */
  public enum Role {
    /** It makes another run. */
    DECISIVE,
    /** It says where an input is. Inputs are compared by their hashes, so they may move. */
    LOCATION,
    /** It leaves the finished epochs as they are. */
    FREE
  }

  /** Makes a decisive setting without a fallback. */
  public static <T> Setting<T> of(String name, Form<T> form, String help) {
    return new Setting<>(name, form, help, Optional.empty(), Role.DECISIVE);
  }

  /** Returns a setting like this, which has that value unless something else decides. */
  public Setting<T> orElse(T value) {
    return new Setting<>(name, form, help, Optional.of(check(value)), role);
  }

  /** Returns a setting like this in another role. */
  public Setting<T> as(Role other) {
    return new Setting<>(name, form, help, fallback, other);
  }

  /** Returns this setting as a part of a {@link Sentence}. */
  public Mention mention() {
    return Mention.of(name, constant());
  }

  /** Returns this setting with the text of a value as a part of a {@link Sentence}. */
  public Mention mention(String value) {
    return Mention.of(name, value, constant() + " = " + value);
  }

  /** Returns the warning that it was given in vain. */
  public Sentence idleWarning() {
    return Sentence.of("Warning: %s has no effect with the other settings.", mention());
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }

  /** Reads a value, or refuses it in this setting's name. */
  T read(String text, Plugins plugins) {
    return orRefuse(() -> form.read(text, plugins), () -> text);
  }

  T check(T value) {
    return orRefuse(() -> form.checker().apply(value), () -> form.writer().apply(value));
  }

  private T orRefuse(Supplier<T> value, Supplier<String> text) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          Sentence.of("%s cannot be '%s': %s", mention(), text.get(), Sentence.from(e)), e);
    }
  }

  private String constant() {
    return name.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
