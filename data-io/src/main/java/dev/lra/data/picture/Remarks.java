package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Counts the pictures that did not become rows just as they were. */
final class Remarks {
  private final List<String> resized = new ArrayList<>();
  private final List<String> rescaled = new ArrayList<>();
  private final List<String> paged = new ArrayList<>();

  void observe(String name, boolean otherSize, boolean otherDepth, boolean morePages) {
    if (otherSize) {
      resized.add(name);
    }
    if (otherDepth) {
      rescaled.add(name);
    }
    if (morePages) {
      paged.add(name);
    }
  }

  List<Sentence> sentences(ImageShape shape, Depth depth) {
    List<Sentence> sentences = new ArrayList<>();
    if (!resized.isEmpty()) {
      sentences.add(
          Sentence.of("Resized to %sx%s: %s.", shape.height(), shape.width(), some(resized)));
    }
    if (!rescaled.isEmpty()) {
      sentences.add(
          Sentence.of("Rescaled so that white is %s: %s.", depth.white(), some(rescaled)));
    }
    if (!paged.isEmpty()) {
      sentences.add(Sentence.of("Only the first page or frame is used of %s.", some(paged)));
    }
    return sentences;
  }

  /** Returns the first of some names, and the number of the rest. */
  static String some(List<String> names) {
    return names.size() == 1
        ? names.get(0)
        : String.format(Locale.ROOT, "%s and %,d more", names.get(0), names.size() - 1);
  }
}
