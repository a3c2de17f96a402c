package dev.lra.recipe;

import dev.lra.optimizer.Schedule;
import java.util.List;
import java.util.function.LongFunction;

/** A {@link Schedule} of the learning rate that a recipe can record. */
public final class Decay {
  /** No decay. */
  public static final Decay CONSTANT = new Decay("constant", steps -> Schedule.CONSTANT);

  /** Half a cosine over the run. It moves at each step, or at each epoch in a run of epochs. */
  public static final Decay COSINE = new Decay("cosine", Schedule::cosineOfSteps);

  /** A line to zero over the run, which moves at each step. */
  public static final Decay LINEAR = new Decay("linear", Schedule::linear);

  static final Form<Decay> FORM =
      Form.of("DECAY", Decay::read, Decay::toString)
          .offering(List.of("constant", "cosine", "linear"));

  private final String text;
  private final LongFunction<Schedule> ofSteps;

  private Decay(String text, LongFunction<Schedule> ofSteps) {
    this.text = text;
    this.ofSteps = ofSteps;
  }

  /** Returns half a cosine over so many epochs. */
  public static Decay cosine(int epochs) {
    Schedule schedule = Schedule.cosine(epochs);
    return new Decay("cosine:" + epochs, steps -> schedule);
  }

  /** Returns a rate that is multiplied by {@code factor} after every {@code epochs} epochs. */
  public static Decay step(int epochs, double factor) {
    Schedule schedule = Schedule.step(epochs, factor);
    return new Decay("step:" + epochs + ":" + Numbers.exact(factor), steps -> schedule);
  }

  /**
   * Returns the schedule of a run of so many steps, whose recipe {@link Defaults} has completed.
   */
  public Schedule schedule(long steps) {
    return ofSteps.apply(Math.max(1, steps));
  }

  /** Returns whether each step's rate depends on the run's length, which then cannot grow. */
  public boolean endsWithTheRun() {
    return equals(COSINE) || equals(LINEAR);
  }

  @Override
  public String toString() {
    return text;
  }

  /** Gives a cosine its length, so that resuming with more epochs leaves the earlier ones alone. */
  Decay over(Recipe run) {
    boolean ofEpochs = equals(COSINE) && !run.has(Settings.STEPS);
    return ofEpochs ? cosine(Math.max(1, run.get(Settings.EPOCHS))) : this;
  }

  private static Decay read(String text) {
    Form.require(
        text.matches("constant|linear|cosine(:[^:]+)?|step:[^:]+:[^:]+"),
        "choose from constant, linear, cosine, cosine:N and step:N:F");
    String[] parts = text.split(":", -1);
    if (parts.length == 1) {
      return text.equals(COSINE.text) ? COSINE : text.equals(LINEAR.text) ? LINEAR : CONSTANT;
    }
    int epochs = Form.COUNT.read(parts[1], Plugins.NONE);
    return parts.length == 2
        ? cosine(epochs)
        : step(epochs, Form.POSITIVE.read(parts[2], Plugins.NONE));
  }
}
