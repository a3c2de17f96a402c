package dev.lra.sweep;

import dev.lra.data.DataSource;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting.Role;
import dev.lra.recipe.Settings;
import dev.lra.run.RunFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A run that is to be in a folder of its own.
 *
 * @param name that folder under the sweep's, such as {@code rule-dfa/seed-1}
 * @param recipe what to train, with where its data is
 * @param start the run whose model it starts from. The two are one job.
 * @param extras what it keeps beside its metrics
 */
public record PlannedRun(
    String name, Recipe recipe, Optional<PlannedRun> start, List<Extra> extras) {
  /** Copies the list. */
  public PlannedRun {
    extras = List.copyOf(extras);
  }

  /** Plans a run that starts afresh and keeps only its metrics. */
  public PlannedRun(String name, Recipe recipe) {
    this(name, recipe, Optional.empty(), List.of());
  }

  /** Groups runs by their job: a run and those that start from it, which train in turn. */
  public static List<List<PlannedRun>> jobs(Collection<PlannedRun> runs) {
    Map<String, List<PlannedRun>> jobs = new LinkedHashMap<>();
    runs.forEach(run -> jobs.computeIfAbsent(run.job(), name -> new ArrayList<>()).add(run));
    return List.copyOf(jobs.values());
  }

  /** Returns this run, keeping these extras. */
  public PlannedRun keeping(Extra... kept) {
    return new PlannedRun(name, recipe, start, List.of(kept));
  }

  /** Returns this run, starting from the model of {@code earlier}. */
  public PlannedRun after(PlannedRun earlier) {
    return new PlannedRun(name, recipe, Optional.of(earlier), extras);
  }

  /** Returns its folder in a sweep's. */
  public Path folder(Path root) {
    return root.resolve(name);
  }

  /** Returns its recipe, with the model that it starts from. */
  public Recipe recipeUnder(Path root) {
    return start.map(first -> recipe.with(Settings.FROM, first.model(root))).orElse(recipe);
  }

  /** Returns the files and folders that its recipe names. */
  public List<Path> inputs() {
    return recipe.only(setting -> setting.role() == Role.LOCATION).texts().values().stream()
        .filter(text -> DataSource.nameOf(text).isEmpty())
        .map(Path::of)
        .toList();
  }

  Path model(Path root) {
    return folder(root).resolve(RunFolder.MODEL);
  }

  private String job() {
    return start.map(PlannedRun::job).orElse(name);
  }
}
