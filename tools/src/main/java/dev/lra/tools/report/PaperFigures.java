package dev.lra.tools.report;

import static dev.lra.tools.paper.Experiments.LRA;

import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.experiment.PlannedRun;
import dev.lra.tools.extra.Embedding;
import dev.lra.tools.extra.FilterSheet;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Entrant;
import dev.lra.tools.paper.Experiments;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.train.AngleLog;
import dev.lra.tools.train.Columns;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The headline, Figures 2 to 7, and ours on depth. A run that has not ended is left out, and the
 * figure says so.
 */
final class PaperFigures {
  private static final String TEST_ERROR = "test error (%)";
  private static final String ANGLE = "angle (degrees)";
  private static final List<String> GARMENTS =
      List.of(
          "T-shirt",
          "trouser",
          "pullover",
          "dress",
          "coat",
          "sandal",
          "shirt",
          "sneaker",
          "bag",
          "ankle boot");

  private final Reproduction found;
  private final Experiments runs;
  private final Page page;

  /** The runs of the figure in hand. */
  private final Set<PlannedRun> used = new HashSet<>();

  PaperFigures(Reproduction found, Page page) {
    this.found = found;
    this.runs = found.experiments();
    this.page = page;
  }

  void add() {
    page.figureHeading("The paper's figures");
    add(
        "from-zero",
        "From zero weights",
        "eight hidden layers on Fashion-MNIST",
        2,
        fromZero(),
        "Table 1's headline: seed 1 of its runs from zero.");
    add(
        2,
        "steps towards a target, and the size of the feedback",
        2,
        walking(),
        "3 × 64 tanh units. Above, LRA-diff with K steps; below, LRA-fdbk with feedback of"
            + " deviation sd. Those lines coincide while c₂ clips every displacement.");
    add(
        3,
        "third-layer filters after one epoch",
        3,
        filters(),
        "3 × 64 tanh units on Fashion-MNIST. " + FilterSheet.CAPTION);
    add(
        4,
        "learning from weights of deviation " + Plan.DEVIATION,
        2,
        curves(),
        "Seed 1 of Table 1's networks. Rules that stay at chance cover one another.");
    add(
        5,
        "how deep credit goes",
        2,
        depths(),
        "The mean number of layers that a sample updates, in the runs of Figure 4.");
    add(
        6,
        "t-SNE of the hidden layers",
        3,
        embeddings(),
        "3 × 800 ReLU6 units at the best validation epoch, on the test images of Fashion-MNIST.");
    add(
        7,
        "the angle between the updates of LRA and backprop",
        1,
        angles(),
        "Table 4's pre-training, on one batch after each epoch: at full size, every 1000th batch.");
    add(
        "depth",
        "Depth",
        "32 sigmoid layers from zero weights",
        3,
        shortcuts(),
        "LRA-fdbk on Fashion-MNIST, seed 1. The angles and norms are means over all epochs.");
  }

  private void add(int number, String subject, int columns, List<Panel> panels, String caption) {
    add("figure" + number, "Figure " + number, subject, columns, panels, caption);
  }

  private void add(
      String file, String label, String subject, int columns, List<Panel> panels, String caption) {
    long ended = used.stream().filter(run -> found.of(run).hasEnded()).count();
    String title = label + ": " + subject;
    if (found.isQuick()) {
      title += " (quick run, not comparable)";
    }
    if (ended < used.size()) {
      title += " (" + ended + " of " + used.size() + " runs)";
    }
    if (ended == 0) {
      page.paragraph(label + ": not run.");
    } else {
      page.figure(file, new Figure(title, columns, panels), caption);
    }
    used.clear();
  }

  private List<Panel> fromZero() {
    List<Panel> panels = new ArrayList<>();
    for (String unit : Plan.ACTIVATIONS) {
      List<Plot> lines = new ArrayList<>();
      for (String rule : List.of("backprop", LRA)) {
        PlannedRun run = runs.table1("fashion", rule, unit, "0", 1);
        lines.add(Plot.line(rule, Style.pen(rule, 0), curve(run, Columns.TEST_ERROR)));
      }
      panels.add(Panel.errors(unit + " units", "epoch", TEST_ERROR, lines));
    }
    return panels;
  }

  private List<Panel> walking() {
    List<Panel> panels = new ArrayList<>();
    for (String data : Plan.DATA) {
      panels.add(variants("lra-diff", data, "K = ", Plan.STEPS, k -> runs.walking(data, k)));
    }
    for (String data : Plan.DATA) {
      panels.add(variants(LRA, data, "sd = ", Plan.FEEDBACK, sd -> runs.feedback(data, sd)));
    }
    return panels;
  }

  private Panel variants(
      String rule,
      String data,
      String label,
      List<String> values,
      Function<String, PlannedRun> run) {
    List<Plot> lines = new ArrayList<>();
    for (String value : values) {
      Map<Integer, Double> curve = curve(run.apply(value), Columns.TEST_ERROR);
      lines.add(Plot.line(label + value, Style.pen(rule, lines.size()), curve));
    }
    return Panel.errors(rule + " on " + Style.data(data), "epoch", TEST_ERROR, lines);
  }

  private List<Panel> filters() {
    return Plan.FILTER_RULES.stream()
        .map(
            rule ->
                ended(runs.filters(rule))
                    .flatMap(outcome -> FilterSheet.read(outcome.folder()))
                    .map(sheet -> Panel.picture(rule, sheet))
                    .orElseGet(() -> Panel.empty(rule, "not run")))
        .toList();
  }

  private List<Panel> curves() {
    List<Panel> panels = new ArrayList<>();
    for (String unit : Plan.ACTIVATIONS) {
      for (String data : Plan.DATA) {
        List<Plot> lines = new ArrayList<>();
        for (String rule : Plan.RULES) {
          PlannedRun run = runs.table1(data, rule, unit, Plan.DEVIATION, 1);
          // Dashes let backprop show through where FA stays at chance with it.
          int variant = rule.equals("fa") ? 1 : 0;
          lines.add(Plot.line(rule, Style.pen(rule, variant), curve(run, Columns.TEST_ERROR)));
        }
        panels.add(Panel.errors(unit + " on " + Style.data(data), "epoch", TEST_ERROR, lines));
      }
    }
    return panels;
  }

  private List<Panel> depths() {
    List<Panel> panels = new ArrayList<>();
    for (String data : Plan.DATA) {
      List<Plot> lines = new ArrayList<>();
      Map<Integer, Double> allLayers = new TreeMap<>();
      for (String unit : Plan.ACTIVATIONS) {
        PlannedRun run = runs.table1(data, LRA, unit, Plan.DEVIATION, 1);
        Map<Integer, Double> curve = curve(run, Columns.MEAN_DEPTH);
        lines.add(Plot.line(LRA + ", " + unit, Style.pen(LRA, lines.size()), curve));
        curve.keySet().forEach(epoch -> allLayers.put(epoch, Plan.DEPTHS.get(0) + 1.0));
      }
      lines.add(0, Plot.line("backprop: always all", Style.pen("backprop", 2), allLayers));
      panels.add(Panel.lines(Style.data(data), "epoch", "mean depth (layers)", lines));
    }
    return panels;
  }

  private List<Panel> embeddings() {
    List<Panel> panels = new ArrayList<>();
    for (String rule : Plan.EMBEDDING_RULES) {
      Optional<Embedding> embedding =
          ended(runs.embedding(rule)).flatMap(outcome -> Embedding.read(outcome.folder()));
      for (int layer = 0; layer < 3; layer++) {
        String title = rule + ", layer " + (layer + 1);
        panels.add(
            embedding.isPresent()
                ? Style.scatter(title, embedding.get(), layer, GARMENTS)
                : Panel.empty(title, "not run"));
      }
    }
    return panels;
  }

  private List<Panel> angles() {
    List<Plot> lines =
        Plan.ANGLE_RULES.stream()
            .map(
                rule ->
                    Plot.line(
                        rule,
                        Style.pen(rule, 0),
                        angleLog(runs.angles(rule)).map(AngleLog::degrees).orElse(Map.of())))
            .toList();
    return List.of(Panel.lines("3 × 256 tanh units on Fashion-MNIST", "epoch", ANGLE, lines));
  }

  private List<Panel> shortcuts() {
    Map<String, PlannedRun> compared = new TreeMap<>();
    compared.put("fixed feedback", runs.depth(LRA, "sigmoid", 32));
    compared.put(
        "shortcut feedback",
        runs.runs(Entrant.named("depth", "sigmoid-32", LRA + "-shortcut")).get(0));
    List<Plot> errors = new ArrayList<>();
    List<Plot> angles = new ArrayList<>();
    List<Plot> norms = new ArrayList<>();
    compared.forEach(
        (name, run) -> {
          Pen pen = Style.pen(LRA, 1 - errors.size());
          Optional<AngleLog> log = angleLog(run);
          errors.add(
              Plot.line(
                  name, pen, ended(run).map(o -> o.curve(Columns.VALID_ERROR)).orElse(Map.of())));
          angles.add(Plot.line(name, pen, log.map(AngleLog::meanDegrees).orElse(Map.of())));
          norms.add(Plot.line(name, pen, log.map(AngleLog::meanNorms).orElse(Map.of())));
        });
    return List.of(
        Panel.errors("error", "epoch", "validation error (%)", errors),
        Panel.lines("angle to backprop", "layer", ANGLE, angles),
        Panel.logarithmic("size of the update", "layer", "norm", norms));
  }

  private Optional<AngleLog> angleLog(PlannedRun run) {
    return ended(run).map(outcome -> AngleLog.in(outcome.folder()));
  }

  private Map<Integer, Double> curve(PlannedRun run, String metric) {
    return ended(run).map(outcome -> outcome.curve(metric)).orElse(Map.of());
  }

  private Optional<Outcome> ended(PlannedRun run) {
    used.add(run);
    return Optional.of(found.of(run)).filter(Outcome::hasEnded);
  }
}
