package dev.lra.tools.report;

import dev.lra.recipe.Settings;
import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.PlannedRun;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.extra.Embedding;
import dev.lra.tools.extra.FilterSheet;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The headline, Figures 2 to 7, and ours. A run that has not ended is left out, and the figure says
 * so.
 */
record PaperFigures(Reproduction found, Page page) {
  private static final String ANGLE = "angle (degrees)";

  private static final List<String> GARMENTS =
      List.of("T-shirt;trouser;pullover;dress;coat;sandal;shirt;sneaker;bag;ankle boot".split(";"));

  /** The layers of Table 1's network, with its top one. */
  private static final double ALL_LAYERS = 9;

  void add() {
    page.figureHeading("The paper's figures");
    add(
        "table1/zero",
        "from-zero",
        "From zero weights: eight hidden layers on Fashion-MNIST",
        2,
        this::testErrors,
        "Table 1's headline: seed 1 of its runs from zero.");
    add(
        2,
        "steps towards a target, and the size of the feedback",
        2,
        this::testErrors,
        "3 × 64 tanh units. Above, LRA-diff with K steps; below, LRA-fdbk with feedback of"
            + " deviation sd. Those lines coincide while c₂ clips every displacement.");
    add(
        3,
        "third-layer filters after one epoch",
        3,
        lines -> lines.stream().map(this::filters),
        "3 × 64 tanh units on Fashion-MNIST. " + FilterSheet.CAPTION);
    add(
        4,
        "learning from weights of deviation 0.025",
        2,
        this::testErrors,
        "Seed 1 of Table 1's networks. Rules that stay at chance cover one another.");
    add(
        5,
        "how deep credit goes",
        2,
        this::depths,
        "The mean number of layers that a sample updates, in the runs of Figure 4.");
    add(
        6,
        "t-SNE of the hidden layers",
        3,
        lines -> lines.stream().flatMap(this::embeddings),
        "3 × 800 ReLU6 units at the best validation epoch, on the test images of Fashion-MNIST.");
    add(
        7,
        "the angle between the updates of LRA and backprop",
        1,
        lines ->
            Stream.of(
                Panel.lines(lines.get(0).task(), "epoch", ANGLE, logged(lines, AngleLog::degrees))),
        "Table 4's pre-training, on one batch after each epoch: at full size, every 1000th batch.");
    add(
        "depth/shortcut",
        "depth",
        "Depth: 32 sigmoid layers from zero weights",
        3,
        this::shortcuts,
        "LRA-fdbk on Fashion-MNIST, seed 1. The angles and norms are means over all epochs.");
    String subject = ": LRA from zero weights, beside backprop";
    String caption =
        "Angles are to backprop's update. Each line is the mean over seeds, in a band of one standard deviation.";
    add("transformer", "transformer", "A transformer" + subject, 3, this::contest, caption);
    add("residual", "residual", "Residual networks" + subject, 3, this::contest, caption);
  }

  private void add(
      int number,
      String subject,
      int columns,
      Function<List<Line>, Stream<Panel>> ofTask,
      String caption) {
    add(
        "figure" + number,
        "figure" + number,
        "Figure " + number + ": " + subject,
        columns,
        ofTask,
        caption);
  }

  /**
   * Adds the figure of one part of the plan, with the panels that {@code ofTask} makes of each
   * task.
   */
  private void add(
      String part,
      String file,
      String title,
      int columns,
      Function<List<Line>, Stream<Panel>> ofTask,
      String caption) {
    List<PlannedRun> runs =
        found.plan.lines(part).stream().flatMap(line -> line.runs().stream()).toList();
    int ended = found.of(runs).ended().size();
    String caveat =
        (found.plan.isQuick() ? " (quick run, not comparable)" : "")
            + (ended < runs.size() ? " (" + ended + " of " + runs.size() + " runs)" : "");
    if (ended == 0) {
      page.paragraph(title.replaceFirst(":.*", ": not run."));
    } else {
      List<Panel> panels = found.tasks(part).stream().flatMap(ofTask).toList();
      page.figure(file, new Figure(title + caveat, columns, panels), caption);
    }
  }

  private Stream<Panel> testErrors(List<Line> lines) {
    return Stream.of(errors(lines.get(0).task(), lines, Columns.TEST_ERROR));
  }

  private Panel filters(Line line) {
    return folder(line)
        .flatMap(FilterSheet::read)
        .map(sheet -> Panel.picture(line.label(), sheet))
        .orElse(Panel.empty(line.label(), "not run"));
  }

  private Stream<Panel> depths(List<Line> lines) {
    List<Plot> plots = plots(lines, run -> run.curve(Columns.MEAN_DEPTH));
    Map<Integer, Double> all = new TreeMap<>();
    plots.forEach(plot -> plot.points().forEach(point -> all.put((int) point.x(), ALL_LAYERS)));
    plots.add(0, Plot.line("backprop: always all", Style.pen("backprop", 2), all));
    return Stream.of(Panel.lines(lines.get(0).task(), "epoch", "mean depth (layers)", plots));
  }

  private Stream<Panel> embeddings(Line line) {
    Optional<Embedding> kept = folder(line).flatMap(Embedding::read);
    return Stream.of(0, 1, 2)
        .map(
            layer -> {
              String title = line.label() + ", layer " + (layer + 1);
              return kept.map(it -> it.panel(title, layer, GARMENTS))
                  .orElse(Panel.empty(title, "not run"));
            });
  }

  private Stream<Panel> shortcuts(List<Line> lines) {
    return Stream.of(
        errors("error", lines, Columns.VALID_ERROR),
        Panel.lines("angle to backprop", "layer", ANGLE, byLayer(lines, AngleLog::degrees)),
        Panel.logarithmic("size of the update", "layer", "norm", byLayer(lines, AngleLog::norms)));
  }

  private Stream<Panel> contest(List<Line> lines) {
    String column = lines.get(0).classifies() ? Columns.VALID_ERROR : Columns.VALID_BITS;
    return Stream.of(
        errors(lines.get(0).task(), lines, column),
        Panel.lines(
            "hidden layers' mean angle", "epoch", ANGLE, logged(lines, AngleLog::hiddenDegrees)),
        Panel.lines("each layer's mean angle", "layer", ANGLE, byLayer(lines, AngleLog::degrees)));
  }

  private Panel errors(String title, List<Line> lines, String column) {
    return Panel.errors(
        title, "epoch", Style.label(column), plots(lines, run -> run.curve(column)));
  }

  private List<Plot> byLayer(
      List<Line> lines, BiFunction<AngleLog, Integer, Map<Integer, Double>> curve) {
    return logged(lines, log -> log.byLayer(curve, anyEpoch -> true));
  }

  private List<Plot> logged(List<Line> lines, Function<AngleLog, Map<Integer, Double>> curve) {
    return plots(lines, run -> curve.apply(AngleLog.in(run.folder())));
  }

  /**
   * Returns a curve of each line, in the colour of its rule. Each further line of a rule has other
   * dashes.
   */
  private List<Plot> plots(List<Line> lines, Function<Outcome, Map<Integer, Double>> curve) {
    List<Plot> plots = new ArrayList<>();
    Map<String, Integer> drawn = new HashMap<>();
    for (Line line : lines) {
      String rule = line.recipe().text(Settings.RULE);
      // Dashes let backprop show through where FA stays at chance with it.
      boolean dashed = rule.equals("fa") || line.label().contains("fixed");
      Pen pen = Style.pen(rule, dashed ? 1 : drawn.merge(rule, 1, Integer::sum) - 1);
      plots.add(Style.plot(line.label(), pen, found.of(line.runs()).mean(curve)));
    }
    return plots;
  }

  private Optional<Path> folder(Line line) {
    return found.of(line.runs()).ended().stream().findFirst().map(Outcome::folder);
  }
}
