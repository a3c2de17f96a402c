package dev.lra.tools.experiment;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.FileProblems;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.sweep.Grid;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Sweep;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.PluginCommand;
import dev.lra.tools.text.Csv;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lra sweep}. */
@Command(
    name = "sweep",
    description = "Train a grid of settings over seeds, and rank it by validation error.",
    footer = {
      "",
      "Examples:",
      "  lra sweep --data fashion --init zero --vary c2=2,3,5 --vary epsilon=0,1e-4 --seeds 3",
      "  lra sweep --data sample --vary 'hidden=3x64;256,128' --vary rule=dfa,lra-fdbk"
    })
public final class SweepCommand extends PluginCommand {
  private static final String RANKING = "ranking.csv";

  @Option(
      names = "--vary",
      paramLabel = "FLAG=V,V...",
      description =
          "A flag of train and the values to try. Repeat it for a grid. Where values hold commas,"
              + " part them with semicolons.")
  private List<String> axes = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Seeds for each setting, counted from --seed. Default: 1.")
  private int seeds = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the runs and ranking.csv go. Default: runs/sweep.")
  private Path out = Path.of("runs", "sweep");

  @Mixin private final JobOptions jobs = new JobOptions();
  @Mixin private final Flags flags = new Flags(Settings.OF_ROWS);

  @Override
  protected void run() throws IOException {
    Grid grid = Grid.of(flags.given()).withSeeds(seeds);
    for (String axis : axes) {
      grid = grid.varying(alternatives(axis));
    }
    List<PlannedRun> runs = grid.runs();
    Wording.print(grid.warnings(), err());
    if (jobs.execute(runs, out, spec.commandLine(), this::clearRanking)) {
      Tabulation ranking = grid.ranking(out).table();
      AtomicFile.write(out.resolve(RANKING), Csv.of(ranking));
      ranking.lines().forEach(out()::println);
    }
  }

  /** Refuses a file of the user's, and removes a ranking that the runs are about to outdate. */
  private void clearRanking(Sweep sweep) {
    Path file = out.resolve(RANKING);
    try {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      if (!jobs.overwrites() && !text.matches("(?s)rank,[^\n]*,valid_std,seeds,diverged\n.*")) {
        throw new DataException(
            file + " is no ranking of a sweep; move it away, or add --overwrite to replace it.");
      } else if (jobs.trains() && !sweep.pending().isEmpty()) {
        Files.delete(file);
      }
    } catch (NoSuchFileException e) {
      // There is none, or another shard has just removed it.
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(file, e), e);
    }
  }

  private List<Recipe> alternatives(String axis) {
    String[] parts = axis.replaceFirst("^--", "").split("=", 2);
    Optional<Setting<?>> setting =
        Settings.join(Settings.OF_ROWS, plugins.settings()).stream()
            .filter(one -> parts.length == 2 && one.name().equals(parts[0]))
            .findFirst();
    if (setting.isEmpty()) {
      throw BadInputException.of(
          "--vary cannot be '%s'; give a flag of train and its values, such as beta=0.5,1", axis);
    }
    return Stream.of(parts[1].split(parts[1].contains(";") ? ";" : ",", -1))
        .map(value -> Recipe.NONE.with(plugins).withText(setting.get(), value.strip()))
        .toList();
  }
}
