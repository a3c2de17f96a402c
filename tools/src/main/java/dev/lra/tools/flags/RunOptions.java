package dev.lra.tools.flags;

import static dev.lra.recipe.DataSettings.RECALL;

import dev.lra.data.DataException;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.Run;
import dev.lra.run.RunPlan;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a run goes and where its settings come from: a picocli mixin. */
public final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder. Default: a new one under runs.")
  private @Nullable Path out;

  @Option(
      names = "--resume",
      description = "Carry on with the run in --out, with the settings that it has.")
  private boolean resume;

  @Option(names = "--overwrite", description = "Replace the run in --out.")
  private boolean overwrite;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Take the settings from a run.json. Flags beside it win.")
  private @Nullable Path config;

  /** Returns what the user typed, on top of {@code --config}, on top of the run being resumed. */
  public Recipe recipe(RunPlan.Kind kind, Recipe typed) {
    if (resume && overwrite) {
      throw new BadInputException("--resume and --overwrite conflict; give only one");
    } else if (resume && out == null) {
      throw new BadInputException("--resume needs the run's folder; add --out DIR");
    }
    List<Path> records = records();
    boolean namesData =
        typed.has(RECALL)
            || typed.settings().stream().anyMatch(s -> s.role() == Setting.Role.LOCATION);
    if (resume && records.isEmpty() && !namesData) {
      throw new BadInputException(
          out + " holds no run to resume; check --out, or give the whole command to begin it");
    }
    Recipe recipe = Recipe.NONE;
    for (Path record : records) {
      RunPlan.Kind recorded = RunRecord.read(record).kind();
      if (recorded != kind) {
        throw new DataException(
            "%s records a run of %s; give it to that command.".formatted(record, recorded));
      }
      recipe = recipe.with(RunRecord.recipeIn(record, typed.plugins()));
      for (Setting<?> setting : recipe.settings()) {
        if (!Settings.join(kind.settings(), typed.plugins().settings()).contains(setting)) {
          throw new DataException(
              "In %s, %s has no setting '%s'; remove it.".formatted(record, kind, setting));
        }
      }
    }
    return recipe.with(typed);
  }

  /** Returns the kind of run that {@code --resume} or {@code --config} takes settings from. */
  public Optional<RunPlan.Kind> recordedKind() {
    return records().stream().reduce((first, last) -> last).map(r -> RunRecord.read(r).kind());
  }

  /** Returns the folder of the run to carry on with, under {@code --resume}. */
  public Optional<Path> resumed() {
    return Optional.ofNullable(out).filter(folder -> resume);
  }

  /** Returns what to do with a run that is in the folder already. */
  public Run.Mode mode() {
    return resume ? Run.Mode.RESUME : overwrite ? Run.Mode.OVERWRITE : Run.Mode.NEW;
  }

  /** Returns {@code --out}, or else creates the first of runs/name-1, runs/name-2… that is free. */
  public Path folder(String name) {
    if (out != null) {
      return out;
    }
    Path runs = Path.of("runs");
    try {
      if (!Files.isDirectory(runs)) {
        Files.createDirectories(runs);
      }
      for (int number = 1; ; number++) {
        try {
          return Files.createDirectory(runs.resolve(name + "-" + number));
        } catch (FileAlreadyExistsException e) {
          // Creating is the test, so that two commands at once get a folder each.
        }
      }
    } catch (IOException e) {
      throw new DataException(
          "No run folder can be made in " + runs.toAbsolutePath() + "; name one with --out.", e);
    }
  }

  private List<Path> records() {
    return Stream.concat(resumed().filter(SavedRun::isIn).stream(), Stream.ofNullable(config))
        .toList();
  }
}
