package dev.lra.data.content;

import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import java.util.List;
import java.util.Optional;

/**
 * What a reader is asked for.
 *
 * @param labelColumn the label column that the user named
 * @param guess whether to look for labels in a column whose heading does not announce them
 * @param model what a model or the training rows have settled; without it, that is decided now
 * @param notes where sentences for the user are added
 */
public record Request(
    Hints hints,
    Optional<String> labelColumn,
    boolean guess,
    Optional<Expected> model,
    Notes notes) {
  public static Request of(Hints hints, Optional<Expected> model) {
    return new Request(hints, Optional.empty(), true, model, new Notes());
  }

  public Request with(Expected other) {
    return new Request(hints, labelColumn, guess, Optional.of(other), notes);
  }

  public Request with(Hints others) {
    return new Request(others, labelColumn, guess, model, notes);
  }

  public Request withLabels(Optional<String> column, boolean mayGuess) {
    return new Request(hints, column, mayGuess, model, notes);
  }

  public Goal task() {
    return hints.task();
  }

  /** Returns the model's classes, or none. */
  public List<String> classes() {
    return model.map(Expected::classes).orElse(List.of());
  }

  /** Returns whether there is a model, with a column in that role. */
  public boolean modelHas(Role role) {
    return model.filter(expected -> expected.schema().has(role)).isPresent();
  }

  /** Returns whether to read sequences: as the model did, or without one as the hints say. */
  public boolean sequences() {
    boolean sequences = model.map(known -> known.schema().sequences()).orElse(hints.sequences());
    if (!sequences && hints.sequenceColumn().isPresent()) {
      throw Refusal.of(
          "The model is not recurrent and reads no sequences; leave out %s.",
          Mentions.SEQUENCE_COLUMN);
    }
    return sequences;
  }
}
