package dev.lra.tools.report;

import static dev.lra.recipe.Rules.BACKPROP;
import static dev.lra.recipe.Rules.LRA_FDBK;

import dev.lra.network.Activation;
import dev.lra.recipe.Numbers;
import dev.lra.recipe.Rule;
import dev.lra.recipe.Rules;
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
import dev.lra.tools.paper.Entrant;
import dev.lra.tools.paper.Experiments;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.paper.Start;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The headline, Figures 2 to 7, and ours. A run that has not ended is left out, and the figure says
 * so.
 */
final class PaperFigures {
  private static final String ANGLE = "angle (degrees)";
  private static final List<String> GARMENTS =
      List.of("T-shirt;trouser;pullover;dress;coat;sandal;shirt;sneaker;bag;ankle boot".split(";"));

  private final Reproduction found;
  private final Experiments runs;
  private final Page page;

  /** The runs and the panels of the figure in hand. */
  private final Set<PlannedRun> used = new HashSet<>();

  private final List<Panel> panels = new ArrayList<>();

  PaperFigures(Reproduction found, Page page) {
    this.found = found;
    this.runs = found.experiments;
    this.page = page;
  }

  void add() {
    page.figureHeading("The paper's figures");
    fromZero();
    walking();
    filters();
    curves();
    depths();
    embeddings();
    angles();
    shortcuts();
    contest("transformer", "A transformer", Columns.VALID_BITS);
    contest("residual", "Residual networks", Columns.VALID_ERROR);
  }

  private void fromZero() {
    for (Activation unit : Plan.ACTIVATIONS) {
      List<Plot> lines = new ArrayList<>();
      for (Rule rule : List.of(BACKPROP, LRA_FDBK)) {
        lines.add(test(rule.name(), 0, runs.table1("fashion", rule, unit, Start.ZERO, 1)));
      }
      addErrors(unit.name() + " units", lines);
    }
    String caption = "Table 1's headline: seed 1 of its runs from zero.";
    finish("from-zero", "From zero weights", "eight hidden layers on Fashion-MNIST", 2, caption);
  }

  private void walking() {
    for (String data : Plan.DATA) {
      List<Plot> lines = new ArrayList<>();
      Plan.STEPS.forEach(k -> lines.add(test("K = " + k, lines.size(), runs.walking(data, k))));
      addErrors("lra-diff on " + Style.data(data), lines);
    }
    for (String data : Plan.DATA) {
      List<Plot> lines = new ArrayList<>();
      for (double sd : Plan.FEEDBACK) {
        lines.add(test("sd = " + Numbers.text(sd), lines.size(), runs.feedback(data, sd)));
      }
      addErrors("lra-fdbk on " + Style.data(data), lines);
    }
    String caption =
        "3 × 64 tanh units. Above, LRA-diff with K steps; below, LRA-fdbk with feedback of"
            + " deviation sd. Those lines coincide while c₂ clips every displacement.";
    finish(2, "steps towards a target, and the size of the feedback", 2, caption);
  }

  private void filters() {
    for (Rule rule : Plan.FILTER_RULES) {
      panels.add(
          ended(runs.filters(rule))
              .flatMap(outcome -> FilterSheet.read(outcome.folder()))
              .map(sheet -> Panel.picture(rule.name(), sheet))
              .orElse(Panel.empty(rule.name(), "not run")));
    }
    String caption = "3 × 64 tanh units on Fashion-MNIST. " + FilterSheet.CAPTION;
    finish(3, "third-layer filters after one epoch", 3, caption);
  }

  private void curves() {
    for (Activation unit : Plan.ACTIVATIONS) {
      for (String data : Plan.DATA) {
        List<Plot> lines = new ArrayList<>();
        for (Rule rule : Plan.RULES) {
          // Dashes let backprop show through where FA stays at chance with it.
          int variant = rule.equals(Rules.FA) ? 1 : 0;
          lines.add(test(rule.name(), variant, runs.table1(data, rule, unit, Plan.START, 1)));
        }
        addErrors(unit.name() + " on " + Style.data(data), lines);
      }
    }
    String caption = "Seed 1 of Table 1's networks. Rules that stay at chance cover one another.";
    finish(4, "learning from weights of deviation " + Plan.START.name(), 2, caption);
  }

  private void depths() {
    for (String data : Plan.DATA) {
      List<Plot> lines = new ArrayList<>();
      Map<Integer, Double> all = new TreeMap<>();
      for (Activation unit : Plan.ACTIVATIONS) {
        PlannedRun run = runs.table1(data, LRA_FDBK, unit, Plan.START, 1);
        Plot line =
            line("lra-fdbk, " + unit.name(), lines.size(), run, o -> o.curve(Columns.MEAN_DEPTH));
        line.points().forEach(point -> all.put((int) point.x(), Plan.DEPTHS.get(0) + 1.0));
        lines.add(line);
      }
      lines.add(0, Plot.line("backprop: always all", Style.pen("backprop", 2), all));
      panels.add(Panel.lines(Style.data(data), "epoch", "mean depth (layers)", lines));
    }
    String caption = "The mean number of layers that a sample updates, in the runs of Figure 4.";
    finish(5, "how deep credit goes", 2, caption);
  }

  private void embeddings() {
    for (Rule rule : Plan.EMBEDDING_RULES) {
      Optional<Embedding> embedding =
          ended(runs.embedding(rule)).flatMap(outcome -> Embedding.read(outcome.folder()));
      for (int layer = 0; layer < 3; layer++) {
        String title = rule + ", layer " + (layer + 1);
        panels.add(
            embedding.isPresent()
                ? embedding.get().panel(title, layer, GARMENTS)
                : Panel.empty(title, "not run"));
      }
    }
    String caption =
        "3 × 800 ReLU6 units at the best validation epoch, on the test images of Fashion-MNIST.";
    finish(6, "t-SNE of the hidden layers", 3, caption);
  }

  private void angles() {
    List<Plot> lines =
        Plan.ANGLE_RULES.stream()
            .map(rule -> line(rule.name(), 0, runs.angles(rule), logged(AngleLog::degrees)))
            .toList();
    panels.add(Panel.lines("3 × 256 tanh units on Fashion-MNIST", "epoch", ANGLE, lines));
    String caption =
        "Table 4's pre-training, on one batch after each epoch: at full size, every 1000th batch.";
    finish(7, "the angle between the updates of LRA and backprop", 1, caption);
  }

  private void shortcuts() {
    PlannedRun fixed = runs.depth(LRA_FDBK, Activation.SIGMOID, 32);
    PlannedRun shortcut = new Plan(runs).select(List.of("depth/*/lra-fdbk-shortcut")).get(0);
    Function<Function<Outcome, Map<Integer, Double>>, List<Plot>> both =
        curve ->
            List.of(
                line("fixed feedback", 1, fixed, curve),
                line("shortcut feedback", 0, shortcut, curve));
    List<Plot> errors = both.apply(outcome -> outcome.curve(Columns.VALID_ERROR));
    List<Plot> angles = both.apply(logged(log -> log.byLayer(AngleLog::degrees, any -> true)));
    List<Plot> norms = both.apply(logged(log -> log.byLayer(AngleLog::norms, any -> true)));
    panels.add(Panel.errors("error", "epoch", "validation error (%)", errors));
    panels.add(Panel.lines("angle to backprop", "layer", ANGLE, angles));
    panels.add(Panel.logarithmic("size of the update", "layer", "norm", norms));
    String caption =
        "LRA-fdbk on Fashion-MNIST, seed 1. The angles and norms are means over all epochs.";
    finish("depth", "Depth", "32 sigmoid layers from zero weights", 3, caption);
  }

  private void contest(String experiment, String label, String column) {
    for (List<Entrant> task : Style.groups(found.entrants(experiment), Entrant::task)) {
      Function<Function<Outcome, Map<Integer, Double>>, List<Plot>> all =
          curve -> task.stream().map(entrant -> line(entrant, curve)).toList();
      List<Plot> errors = all.apply(outcome -> outcome.curve(column));
      panels.add(Panel.errors(task.get(0).task(), "epoch", Style.label(column), errors));
      panels.add(
          Panel.lines(
              "hidden layers' mean angle",
              "epoch",
              ANGLE,
              all.apply(logged(AngleLog::hiddenDegrees))));
      panels.add(
          Panel.lines(
              "each layer's mean angle",
              "layer",
              ANGLE,
              all.apply(logged(log -> log.byLayer(AngleLog::degrees, any -> true)))));
    }
    String caption =
        "Angles are to backprop's update. Each line is the mean over seeds, in a band of one standard deviation.";
    finish(experiment, label, "LRA from zero weights, beside backprop", 3, caption);
  }

  private void addErrors(String title, List<Plot> lines) {
    panels.add(Panel.errors(title, "epoch", "test error (%)", lines));
  }

  private void finish(int number, String subject, int columns, String caption) {
    finish("figure" + number, "Figure " + number, subject, columns, caption);
  }

  private void finish(String file, String label, String subject, int columns, String caption) {
    int ended = found.of(List.copyOf(used)).ended().size();
    String title =
        (label + ": " + subject)
            + (runs.isQuick() ? " (quick run, not comparable)" : "")
            + (ended < used.size() ? " (" + ended + " of " + used.size() + " runs)" : "");
    if (ended == 0) {
      page.paragraph(label + ": not run.");
    } else {
      page.figure(file, new Figure(title, columns, panels), caption);
    }
    used.clear();
    panels.clear();
  }

  private Plot test(String name, int variant, PlannedRun run) {
    return line(name, variant, run, outcome -> outcome.curve(Columns.TEST_ERROR));
  }

  /** Returns a curve of a run, in the colour of its rule. */
  private Plot line(
      String name, int variant, PlannedRun run, Function<Outcome, Map<Integer, Double>> curve) {
    Pen pen = Style.pen(run.recipe().text(Settings.RULE), variant);
    return Plot.line(name, pen, ended(run).map(curve).orElse(Map.of()));
  }

  private Plot line(Entrant entrant, Function<Outcome, Map<Integer, Double>> curve) {
    used.addAll(entrant.runs());
    Pen pen =
        Style.pen(
            entrant.recipe().text(Settings.RULE), entrant.contender().endsWith("fixed") ? 1 : 0);
    return Style.plot(entrant.contender(), pen, found.of(entrant.runs()).mean(curve));
  }

  private static Function<Outcome, Map<Integer, Double>> logged(
      Function<AngleLog, Map<Integer, Double>> curve) {
    return outcome -> curve.apply(AngleLog.in(outcome.folder()));
  }

  private Optional<Outcome> ended(PlannedRun run) {
    used.add(run);
    return Optional.of(found.of(run)).filter(Outcome::hasEnded);
  }
}
