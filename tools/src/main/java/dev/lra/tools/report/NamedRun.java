package dev.lra.tools.report;

import dev.lra.model.ModelFile;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.RunFolder;
import dev.lra.run.RunPlan;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.sweep.Outcome;
import dev.lra.verdict.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  Optional<Verdict> verdict() {
    return Optional.of(saved.record())
        .filter(run -> run.kind() == RunPlan.Kind.FIT && run.status() == RunRecord.Status.FINISHED)
        .filter(run -> run.find(FitSettings.HORIZON).isEmpty())
        .map(run -> Verdict.read(saved.folder()));
  }

  Optional<ModelFile> model() {
    return Optional.of(saved.folder().resolve(RunFolder.MODEL))
        .filter(file -> isOfTrain() && Files.exists(file))
        .map(ModelFile::read);
  }
}
