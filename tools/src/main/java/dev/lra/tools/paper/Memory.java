package dev.lra.tools.paper;

import dev.lra.tools.experiment.FlagList;
import dev.lra.tools.experiment.PlannedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Ours: how far back in time each rule can send credit. {@code memory.csv} lists the rows. */
public final class Memory {
  private static final int SEEDS = 3;

  private Memory() {}

  /**
   * One rule on one task.
   *
   * @param task {@code order-STEPS}, {@code recall-DELAY} or {@code text}
   * @param contender a rule, with its start and its kind of units
   * @param flags the settings that were chosen for the two
   */
  public record Row(String task, String contender, FlagList flags) {
    /** Returns whether the task gives a class for each sequence, and so has test rows. */
    public boolean classifies() {
      return task.startsWith("order");
    }

    /** Returns a run for each seed. A quick run is one epoch of a short task. */
    public List<PlannedRun> runs(boolean quick) {
      FlagList brief =
          FlagList.of(
              classifies()
                  ? "--data order:10 --validation 23000"
                  : "--recall 1 --validation 150000");
      FlagList used =
          quick
              ? flags.without("--text").with(brief).with(FlagList.of("--hidden 8 --epochs 1"))
              : flags;
      FlagList all = quick && classifies() ? used.with("--hidden", "rnn:8") : used;
      return IntStream.rangeClosed(1, quick ? 1 : SEEDS)
          .mapToObj(
              seed ->
                  new PlannedRun(
                      String.join("/", "memory", task, contender, "seed-" + seed),
                      all.with("--seed", seed)))
          .toList();
    }
  }

  /** Returns all rows. */
  public static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (String line : Unsaid.resource("memory.csv").lines().skip(1).toList()) {
      String[] fields = line.split(",", 3);
      rows.add(new Row(fields[0], fields[1], FlagList.of(fields[2])));
    }
    return rows;
  }
}
