package dev.lra.data;

import dev.lra.data.store.Shape;
import java.util.List;

/** What a model, or the training rows, lead a reader to expect of a file. */
record Expected(Shape shape, List<String> classes) {
  static Expected like(Examples rows) {
    return new Expected(rows.shape(), rows.hasLabels() ? rows.labels().names() : List.of());
  }
}
