package dev.lra.tools.report;

import dev.lra.recipe.Settings;
import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.PlannedRun;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import dev.lra.tools.figuredata.Embedding;
import dev.lra.tools.figuredata.FilterSheet;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The headline, Figures 2 to 7, and ours. A run that has not ended is left out, and the figure says
 * so.
 */
record PaperFigures(Reproduction found, Page page) {
  private static final List<String> GARMENTS =
      List.of("T-shirt;trouser;pullover;dress;coat;sandal;shirt;sneaker;bag;ankle boot".split(";"));

  /** The layers of Table 1's network, with its top one. */
  private static final double ALL_LAYERS = 9;

  void add() {
    page.figureHeading("The paper's figures");
    add(
        "table1/zero",
        "From zero weights: eight hidden layers on Fashion-MNIST",
        2,
        this::testErrors,
        "Table 1's headline: seed 1 of its runs from zero.");
    add(
        "figure2",
        "Figure 2: steps towards a target, and the size of the feedback",
        2,
        this::testErrors,
        "3 × 64 tanh units. Above, LRA-diff with K steps; below, LRA-fdbk with feedback of"
            + " deviation sd. Those lines coincide while c₂ clips every displacement.");
    String caption = "3 × 64 tanh units on Fashion-MNIST. " + FilterSheet.CAPTION;
    add("figure3", "Figure 3: third-layer filters after one epoch", 3, this::filters, caption);
    caption = "Seed 1 of Table 1's networks. Rules that stay at chance cover one another.";
    add(
        "figure4",
        "Figure 4: learning from weights of deviation 0.025",
        2,
        this::testErrors,
        caption);
    caption = "The mean number of layers that a sample updates, in the runs of Figure 4.";
    add("figure5", "Figure 5: how deep credit goes", 2, this::depths, caption);
    caption =
        "3 × 800 ReLU6 units at the best validation epoch, on the test images of Fashion-MNIST.";
    add("figure6", "Figure 6: t-SNE of the hidden layers", 3, this::embeddings, caption);
    add(
        "figure7",
        "Figure 7: the angle between the updates of LRA and backprop",
        1,
        lines -> Stream.of(curves(lines).angles(lines.get(0).task(), AngleLog::degrees)),
        "Table 4's pre-training, on one batch after each epoch: at full size, every 1000th batch.");
    caption = "LRA-fdbk on Fashion-MNIST, seed 1. The angles and norms are means over all epochs.";
    add(
        "depth/shortcut",
        "Depth: 32 sigmoid layers from zero weights",
        3,
        this::shortcuts,
        caption);
    String subject = ": LRA from zero weights, beside backprop";
    caption =
        "Angles are to backprop's update. Each line is the mean over seeds, in a band of one standard deviation.";
    add("transformer", "A transformer" + subject, 3, this::contest, caption);
    add("residual", "Residual networks" + subject, 3, this::contest, caption);
  }

  /** Adds the figure of one part of the plan, with the panels that are made of each task. */
  private void add(String part, String title, int columns, OfTask ofTask, String caption) {
    List<PlannedRun> runs =
        found.plan.lines(part).stream().flatMap(line -> line.runs().stream()).toList();
    int ended = found.of(runs).ended().size();
    String caveat =
        (found.plan.isQuick() ? " (quick run, not comparable)" : "")
            + (ended < runs.size() ? " (" + ended + " of " + runs.size() + " runs)" : "");
    if (ended == 0) {
      page.paragraph(title.replaceFirst(":.*", ": not run."));
    } else {
      String file = part.equals("table1/zero") ? "from-zero" : part.replaceFirst("/.*", "");
      List<Panel> panels = found.tasks(part).stream().flatMap(ofTask::panels).toList();
      page.figure(file, new Figure(title + caveat, columns, panels), caption);
    }
  }

  private interface OfTask {
    Stream<Panel> panels(List<Line> lines);
  }

  private Stream<Panel> testErrors(List<Line> lines) {
    return Stream.of(curves(lines).metric(lines.get(0).task(), Columns.TEST_ERROR));
  }

  private Stream<Panel> filters(List<Line> lines) {
    return lines.stream()
        .map(line -> panel(line.label(), folder(line).flatMap(FilterSheet::read), Panel::picture));
  }

  private Stream<Panel> embeddings(List<Line> lines) {
    List<Panel> panels = new ArrayList<>();
    for (Line line : lines) {
      Optional<Embedding> kept = folder(line).flatMap(Embedding::read);
      for (int layer : List.of(0, 1, 2)) {
        String title = line.label() + ", layer " + (layer + 1);
        panels.add(panel(title, kept, (name, it) -> it.panel(name, layer, GARMENTS)));
      }
    }
    return panels.stream();
  }

  private static <T> Panel panel(
      String title, Optional<T> kept, BiFunction<String, T, Panel> drawn) {
    return kept.map(it -> drawn.apply(title, it)).orElse(Panel.empty(title, "not run"));
  }

  private Stream<Panel> depths(List<Line> lines) {
    List<Plot> plots = new ArrayList<>(curves(lines).plots(run -> run.curve(Columns.MEAN_DEPTH)));
    Stream<Double> epochs = plots.stream().flatMap(plot -> plot.points().stream()).map(Point::x);
    List<Point> all = epochs.distinct().sorted().map(x -> new Point(x, ALL_LAYERS)).toList();
    plots.add(0, new Plot("backprop: always all", Curves.pen(List.of(), "backprop", 2), all));
    return Stream.of(Panel.lines(lines.get(0).task(), "epoch", "mean depth (layers)", plots));
  }

  private Stream<Panel> shortcuts(List<Line> lines) {
    return Stream.of(
        curves(lines).metric("error", Columns.VALID_ERROR),
        curves(lines).anglesByLayer("angle to backprop", (run, epoch) -> true),
        curves(lines).normsByLayer("size of the update", (run, epoch) -> true));
  }

  private Stream<Panel> contest(List<Line> lines) {
    String column = lines.get(0).classifies() ? Columns.VALID_ERROR : Columns.VALID_BITS;
    return Stream.of(
        curves(lines).metric(lines.get(0).task(), column),
        curves(lines).angles("hidden layers' mean angle", AngleLog::hiddenDegrees),
        curves(lines).anglesByLayer("each layer's mean angle", (run, epoch) -> true));
  }

  private Curves curves(List<Line> lines) {
    return new Curves(lines.stream().map(this::curve).toList(), run -> AngleLog.in(run.folder()));
  }

  private Curves.Curve curve(Line line) {
    String rule = line.recipe().text(Settings.RULE);
    // Dashes let backprop show through where FA stays at chance with it.
    boolean dashed = rule.equals("fa") || line.label().contains("fixed");
    return new Curves.Curve(line.label(), rule, found.of(line), dashed);
  }

  private Optional<Path> folder(Line line) {
    return found.of(line).ended().stream().findFirst().map(Outcome::folder);
  }
}
