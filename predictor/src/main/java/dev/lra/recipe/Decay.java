package dev.lra.recipe;

import dev.lra.optimizer.Schedule;
import java.util.List;

/** A {@link Schedule} of the learning rate that a recipe can record. */
public final class Decay {
  /** No decay. */
  public static final Decay CONSTANT = new Decay("constant", Schedule.CONSTANT);

  /** Half a cosine over the run's epochs. {@link Defaults} gives it that length. */
  public static final Decay COSINE = new Decay("cosine", Schedule.cosine(1));

  static final Form<Decay> FORM =
      Form.of("DECAY", Decay::read, Decay::toString).offering(List.of("constant", "cosine"));

  private final String text;
  private final Schedule schedule;

  private Decay(String text, Schedule schedule) {
    this.text = text;
    this.schedule = schedule;
  }

  /** Returns half a cosine over so many epochs. */
  public static Decay cosine(int epochs) {
    return new Decay("cosine:" + epochs, Schedule.cosine(epochs));
  }

  /** Returns a rate that is multiplied by {@code factor} after every {@code epochs} epochs. */
  public static Decay step(int epochs, double factor) {
    return new Decay("step:" + epochs + ":" + Numbers.exact(factor), Schedule.step(epochs, factor));
  }

  /** Returns the schedule of a run of so many epochs. */
  public Schedule schedule(int epochs) {
    return over(epochs).schedule;
  }

  @Override
  public String toString() {
    return text;
  }

  /** Gives a cosine its length, so that resuming with more epochs leaves the earlier ones alone. */
  Decay over(int epochs) {
    return equals(COSINE) ? cosine(Math.max(1, epochs)) : this;
  }

  private static Decay read(String text) {
    Form.require(
        text.matches("constant|cosine(:[^:]+)?|step:[^:]+:[^:]+"),
        "choose from constant, cosine, cosine:N and step:N:F");
    String[] parts = text.split(":", -1);
    if (parts.length == 1) {
      return text.equals(COSINE.text) ? COSINE : CONSTANT;
    }
    int epochs = Form.COUNT.read(parts[1], Plugins.NONE);
    return parts.length == 2
        ? cosine(epochs)
        : step(epochs, Form.POSITIVE.read(parts[2], Plugins.NONE));
  }
}
