package dev.lra.tools.data;

import dev.lra.data.Column;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.HoldOut;
import dev.lra.data.KnownSet;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.Subcommand;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Table;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code lra data inspect}: what {@code train} would make of some data.
 *
 * <p>The SHA-256 that it prints covers the values and labels, so it is the same in every file
 * format.
 */
@Command(
    name = "inspect",
    description = "Show what is understood of a data set: shapes, classes, scaling, schema.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lra data inspect sample --sheet sample.png",
      "  lra data inspect flowers.csv --label-column species"
    })
final class InspectCommand extends Subcommand {
  private static final int MOST_CLASSES_SHOWN = 100;

  @Parameters(arity = "0..1", paramLabel = "DATA", description = "The same as --data.")
  private @Nullable String location;

  @Mixin
  private Flags flags =
      new Flags(
          DataSettings.OF_ROWS.stream()
              .filter(each -> !each.equals(DataSettings.SEQUENCES))
              .toList());

  @Option(
      names = "--sheet",
      paramLabel = "FILE",
      description = "Draw the first images of each class as a PNG, a class to a line.")
  private @Nullable Path sheet;

  @Option(names = "--sequences", description = "Read each example as a sequence of steps.")
  private boolean sequences;

  @Override
  protected void run() throws IOException {
    Recipe recipe = flags.given(location);
    Hints hints = DataSettings.hints(recipe);
    DataSet data = load(DataSettings.source(recipe), sequences ? hints.withSequences() : hints);
    Goal task = data.goal();
    if (sheet != null) {
      ContactSheet.write(data.train(), sheet);
    }
    Examples train = data.train();
    show("Known set", data.known().map(KnownSet::title).orElse("none"));
    show("Training", rows(train));
    show("Test", data.test().map(InspectCommand::rows).orElse("none"));
    show(
        "Features",
        train.features() + data.imageShape().map(s -> " (" + s + " images)").orElse(""));
    SchemaTable.steps(train).ifPresent(steps -> show("Steps", steps));
    if (train.columns().stream().noneMatch(column -> column.role() == Column.Role.CATEGORY)) {
      show("Values", plain(train.minimum()) + " to " + plain(train.maximum()));
    }
    show("Content", "sha256 " + data.contentHash());
    Optional<Encoding> encoding =
        train.hasLabels() && (task == Goal.REGRESS || train.classCounts().size() > 1)
            ? Optional.of(Encoding.fit(data, recipe.get(DataSettings.SCALE)))
            : Optional.empty();
    encoding.ifPresent(fitted -> show("Scaling", fitted.scaling().toString()));
    if (!train.hasLabels()) {
      show("Classes", "no labels: good for predict, not for train");
    } else if (task == Goal.CLASSIFY) {
      showClasses(data, encoding);
    }
    List<String> schema = encoding.map(SchemaTable::lines).orElse(List.of());
    if (!schema.isEmpty()) {
      show("Schema", encoding.orElseThrow().features() + " inputs");
      schema.forEach(line -> out().println("  " + line));
    }
    List<Sentence> notes = new ArrayList<>(data.notes());
    encoding.ifPresent(any -> notes.addAll(HoldOut.of(data).notes()));
    notes.forEach(note -> show("Note", Wording.of(note)));
    if (sheet != null) {
      show("Sheet", sheet.toString());
    }
  }

  private DataSet load(DataSource source, Hints hints) {
    try (Progress progress = new Progress(err())) {
      return DataSet.load(source, hints.withProgress(progress::reading));
    }
  }

  private void showClasses(DataSet data, Optional<Encoding> encoding) {
    Map<String, Integer> train = data.train().classCounts();
    Map<String, Integer> test = data.test().map(Examples::classCounts).orElse(Map.of());
    List<String> classes = encoding.map(Encoding::classes).orElse(List.copyOf(train.keySet()));
    show("Classes", Integer.toString(classes.size()));
    List<String> shown = classes.subList(0, Math.min(classes.size(), MOST_CLASSES_SHOWN));
    Table<String> table =
        new Table<String>()
            .column("class", name -> name.replaceAll("\\p{Cc}", "?"))
            .column("training", name -> train.getOrDefault(name, 0));
    if (!test.isEmpty()) {
      table.column("test", name -> test.getOrDefault(name, 0));
    }
    table.of(shown).lines().forEach(line -> out().println("  " + line));
    if (shown.size() < classes.size()) {
      out().println("  and " + (classes.size() - shown.size()) + " more");
    }
  }

  private void show(String title, String value) {
    out().printf(Locale.ROOT, "%-10s %s%n", title, value);
  }

  private static String rows(Examples rows) {
    String noun = rows.areSequences() ? " sequence" : " row";
    return rows.size() + noun + (rows.size() == 1 ? " from " : "s from ") + rows.origin();
  }

  private static String plain(float value) {
    if (!Float.isFinite(value)) {
      return "nothing";
    }
    return new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
  }
}
