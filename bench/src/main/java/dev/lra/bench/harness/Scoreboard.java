package dev.lra.bench.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints results as Markdown, with a section for each group that has run. */
public final class Scoreboard {
  /** The note that says where a group ran. It is printed only where it changes. */
  public static final String MACHINE = "Machine";

  private static final String HEAD =
      """
      | Measurement | Ours | Against | Result | Quartiles | Must reach | Met |
      |---|--:|--:|--:|--:|--:|---|
      """;

  private Scoreboard() {}

  /** Returns the whole report. */
  public static String of(List<Group> groups, RawResults results) {
    StringBuilder text =
        new StringBuilder(
            """
            Contenders take turns in each fork, on one thread unless said. A ratio is taken in each
            round, and the result is the median of the rounds. A peer is checked before it is timed.
            """);
    List<String> missing = new ArrayList<>();
    String lastMachine = "";
    for (Group group : groups) {
      Measurements measured = results.of(group.name()).orElse(null);
      if (measured == null) {
        missing.add(group.name());
        continue;
      }
      Map<String, String> notes = new LinkedHashMap<>(measured.notes());
      String machine = Objects.requireNonNullElse(notes.remove(MACHINE), "unknown");
      if (!machine.equals(lastMachine)) {
        text.append("\n%s: %s.\n".formatted(MACHINE, machine));
        lastMachine = machine;
      }
      text.append("\n### %s\n\n%s\n\n".formatted(group.name(), group.description())).append(HEAD);
      group.rows(measured).forEach(row -> text.append(line(row)));
      text.append('\n');
      notes.forEach((name, note) -> text.append("%s: %s.\n".formatted(name, note)));
    }
    if (!missing.isEmpty()) {
      text.append("\nNot run: %s.\n".formatted(String.join(", ", missing)));
    }
    return text.toString();
  }

  static String line(Finding row) {
    Readings result = row.result();
    Unit unit = row.unit();
    String quartiles =
        result.count() < 2
            ? ""
            : unit.format(result.quantile(0.25)) + " – " + unit.format(result.quantile(0.75));
    return Stream.of(
            row.label(),
            row.ours(),
            row.against(),
            result.isEmpty() ? "not measured" : unit.format(result),
            quartiles,
            row.bar().map(bar -> (bar.upper() ? "≤ " : "≥ ") + unit.format(bar.limit())).orElse(""),
            row.bar()
                .filter(bar -> !result.isEmpty())
                .map(bar -> bar.isMetBy(result.median()) ? "yes" : "**no**")
                .orElse(""))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
