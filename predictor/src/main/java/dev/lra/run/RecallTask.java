package dev.lra.run;

import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.Settings.SEED;

import dev.lra.numeric.RandomStream;
import dev.lra.recipe.Recipe;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A text that tests memory. Each line is an episode such as {@code c....?C}: one of eight letters,
 * a wait, a cue, and that letter as a capital. Only the state can carry it across the wait.
 */
final class RecallTask extends TextTask {
  private static final int EPISODES = 40_000;
  private static final int LETTERS = 8;
  private static final char CUE = '?';

  RecallTask(Recipe given) {
    super(given, "recall after " + given.get(RECALL) + " steps", text(given));
  }

  @Override
  List<String> columns() {
    return Stream.concat(super.columns().stream(), Stream.of(Columns.RECALL_ERROR)).toList();
  }

  @Override
  Map<String, Double> validate() {
    String guesses = model.guesses(heldOut);
    int cues = 0;
    int mistakes = 0;
    for (int at = heldOut.indexOf(CUE); at >= 0; at = heldOut.indexOf(CUE, at + 1)) {
      cues++;
      mistakes += guesses.charAt(at) == heldOut.charAt(at + 1) ? 0 : 1;
    }
    Map<String, Double> values = new HashMap<>(super.validate());
    values.put(Columns.RECALL_ERROR, 100.0 * mistakes / cues);
    return values;
  }

  private static String text(Recipe given) {
    RandomStream random = new RandomStream(given.get(SEED)).fork("recall");
    String wait = ".".repeat(given.get(RECALL) - 1) + CUE;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < EPISODES; i++) {
      int letter = random.nextInt(LETTERS);
      text.append((char) ('a' + letter)).append(wait).append((char) ('A' + letter)).append('\n');
    }
    return text.toString();
  }
}
