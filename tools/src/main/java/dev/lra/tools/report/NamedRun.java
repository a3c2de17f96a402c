package dev.lra.tools.report;

import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.model.ModelFile;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunRecord;
import dev.lra.tools.run.SavedRun;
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
    return setting("rule");
  }

  /** Returns a recorded setting, or nothing. */
  String setting(String name) {
    return saved.record().settings().values().getOrDefault(name, "");
  }

  /** Returns what is recorded about the data under a key, or nothing. */
  String data(String key) {
    return saved.record().data().getOrDefault(key, "");
  }

  boolean isOfTrain() {
    return saved.record().command().equals("train");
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
        .filter(run -> run.command().equals("fit") && run.status() == RunRecord.Status.FINISHED)
        .map(run -> Verdict.read(saved.folder()));
  }

  Optional<ModelFile> model() {
    return Optional.of(saved.folder().resolve(RunFolder.MODEL))
        .filter(file -> isOfTrain() && Files.exists(file))
        .map(ModelFile::read);
  }
}
