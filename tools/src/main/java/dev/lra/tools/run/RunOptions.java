package dev.lra.tools.run;

import dev.lra.data.DataException;
import dev.lra.tools.settings.Flags;
import dev.lra.tools.settings.Setting.Role;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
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
  public Settings settings(Flags flags, Settings typed) {
    Values.require(!(resume && overwrite), "--resume and --overwrite conflict; give only one");
    Values.require(!resume || out != null, "--resume needs the run's folder; add --out DIR");
    Settings settings = Settings.NONE;
    if (resume && out != null && SavedRun.isIn(out)) {
      settings = RunPlan.settingsIn(out.resolve(RunFolder.RECORD), flags);
    } else if (resume && config == null) {
      Values.require(
          flags.all().stream().anyMatch(s -> s.role() == Role.LOCATION && typed.has(s)),
          out + " holds no run to resume; check --out, or give the whole command to begin it");
    }
    if (config != null) {
      Path file = Files.isDirectory(config) ? config.resolve(RunFolder.RECORD) : config;
      settings = settings.with(RunPlan.settingsIn(file, flags));
    }
    return settings.with(typed);
  }

  /**
   * Returns the command of the run that {@code --resume} or {@code --config} takes settings from.
   */
  public Optional<String> recordedCommand() {
    Path source =
        config != null ? config : resume && out != null && SavedRun.isIn(out) ? out : null;
    return Optional.ofNullable(source)
        .map(path -> Files.isDirectory(path) ? path.resolve(RunFolder.RECORD) : path)
        .map(file -> RunRecord.read(file).command());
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
}
