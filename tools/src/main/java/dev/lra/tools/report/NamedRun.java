package dev.lra.tools.report;

import dev.lra.data.DataException;
import dev.lra.data.Series;
import dev.lra.model.ModelFile;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.RunFolder;
import dev.lra.run.RunPlan;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Trial;
import dev.lra.tools.page.ForecastPage;
import dev.lra.tools.page.VerdictPage;
import dev.lra.verdict.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One of the user's runs, under its name in the report. */
record NamedRun(String name, SavedRun saved) {
  /** Names the runs by their paths from the folder that holds them all. */
  static List<NamedRun> all(List<SavedRun> runs) {
    List<Path> paths = runs.stream().map(run -> run.folder().toAbsolutePath().normalize()).toList();
    Path shared = paths.isEmpty() ? null : paths.get(0).getParent();
    for (Path path : paths) {
      while (shared != null && (!path.startsWith(shared) || path.equals(shared))) {
        shared = shared.getParent();
      }
    }
    List<NamedRun> named = new ArrayList<>();
    for (Path path : paths) {
      Path name = shared == null ? path : shared.relativize(path);
      named.add(new NamedRun(name.toString(), runs.get(named.size())));
    }
    return named;
  }

  String rule() {
    return text(Settings.RULE);
  }

  /** Returns the spelling of a recorded value, which may name a thing of a plugin, or nothing. */
  String text(Setting<?> setting) {
    return saved.record().settings().getOrDefault(setting.name(), "");
  }

  /** Returns what is recorded about the data under a key, or nothing. */
  String data(String key) {
    return saved.record().data().getOrDefault(key, "");
  }

  boolean isOfTrain() {
    return saved.record().kind() == RunPlan.Kind.TRAIN;
  }

  boolean hasTestRows() {
    return !data("test_rows").isEmpty();
  }

  Outcome outcome() {
    return Outcome.of(saved);
  }

  /** Returns the columns of its metrics that hold a measurement. */
  Stream<String> columns() {
    return saved.metrics().columns().stream()
        .filter(column -> !column.matches("epoch|.*seconds"))
        .filter(column -> !outcome().curve(column).isEmpty());
  }

  /** Returns its line in a figure, which an unfinished run has too. */
  Curves.Curve curve() {
    Outcome sofar =
        new Outcome(saved.folder(), State.FINISHED, saved.metrics(), outcome().conflict());
    return new Curves.Curve(name, rule(), new Trial(Map.of(), List.of(sofar)), false);
  }

  /**
   * Returns where its data is and how it was read. That names nothing of a plugin, so no jar is
   * needed.
   */
  Recipe dataSettings() {
    List<Setting<?>> wanted = Settings.join(DataSettings.OF_ROWS, List.of(DataSettings.SERIES));
    return RunRecord.recipeIn(
        saved.folder(), Plugins.NONE, key -> wanted.stream().anyMatch(it -> it.name().equals(key)));
  }

  /** Returns the verdict on a finished fit of rows. */
  Optional<VerdictPage> verdict() {
    return isFinishedFit() && text(FitSettings.HORIZON).isEmpty()
        ? Optional.of(new VerdictPage(name, Verdict.read(saved.folder())))
        : Optional.empty();
  }

  /** Returns the verdict on a finished fit of a series, which must be as it was. */
  Optional<ForecastPage> forecast() {
    if (!isFinishedFit() || text(FitSettings.HORIZON).isEmpty()) {
      return Optional.empty();
    }
    Recipe read = dataSettings();
    Series series =
        read.find(DataSettings.SERIES)
            .map(file -> Series.read(file, DataSettings.hintsAsGiven(read), List.of()))
            .filter(found -> found.sha256().equals(data("sha256")))
            .orElseThrow(() -> new DataException("Its series has changed, or was in no file."));
    return Optional.of(ForecastPage.read(name, saved.folder(), series));
  }

  private boolean isFinishedFit() {
    return saved.record().kind() == RunPlan.Kind.FIT && outcome().state() == State.FINISHED;
  }

  Optional<ModelFile> model() {
    return Optional.of(saved.folder().resolve(RunFolder.MODEL))
        .filter(file -> isOfTrain() && Files.exists(file))
        .map(ModelFile::read);
  }
}
