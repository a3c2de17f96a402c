package dev.lra.data.message;

import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;

/** Collects sentences for the user on what was guessed, changed or left out. */
public final class Notes {
  private final List<Sentence> all = new ArrayList<>();

  /** Adds a sentence, which is filled as {@link Refusal#sentence} does. */
  public void add(String template, Object... parts) {
    all.add(Refusal.sentence(template, parts));
  }

  public void add(Sentence note) {
    all.add(note);
  }

  public void addAll(Notes others) {
    all.addAll(others.all);
  }

  public List<Sentence> list() {
    return List.copyOf(all);
  }
}
