package dev.lra.tools.report;

import dev.lra.data.DataSet;
import dev.lra.model.ModelFile;
import dev.lra.network.Head;
import dev.lra.numeric.Rows;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.run.RunData;
import dev.lra.run.RunRecord;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Spread;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.extra.Embedding;
import dev.lra.tools.extra.FilterSheet;
import dev.lra.tools.page.Page;
import dev.lra.tools.page.VerdictPage;
import dev.lra.verdict.Tabulation;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The part of a report on runs that are not the paper's: their verdicts, their studies, and then
 * each run.
 */
final class OwnRuns {
  /** More lines than this cannot be told apart in one panel. */
  private static final int PER_FIGURE = 6;

  private static final String FILTERS =
      "A plain dense network shows its third hidden layer, or its last; any other shows its first. "
          + FilterSheet.CAPTION;

  private final List<NamedRun> runs;
  private final Page page;

  /** By the run's folder. Each file is read once, so that a damaged one gives one warning. */
  private final Map<Path, AngleLog> logs = new HashMap<>();

  OwnRuns(List<NamedRun> runs, Page page) {
    this.runs = runs;
    this.page = page;
  }

  void add(boolean tsne) {
    for (int i = 0; i < runs.size(); i++) {
      NamedRun run = runs.get(i);
      String file = "predicted-" + (i + 1);
      page.unlessDamaged("the verdict on " + run.name(), run::verdict)
          .ifPresent(verdict -> new VerdictPage(run.name(), verdict).addTo(page, file));
    }
    addStudies();
    page.heading("Runs");
    page.table(table());

    for (int from = 0, number = 1; from < runs.size(); from += PER_FIGURE, number++) {
      List<NamedRun> group = runs.subList(from, Math.min(runs.size(), from + PER_FIGURE));
      addCurves("curves-" + number, group);
      addFilters("filters-" + number, group);
    }
    for (int i = 0; tsne && i < runs.size(); i++) {
      addEmbedding("tsne-" + (i + 1), runs.get(i));
    }
  }

  private void addStudies() {
    List<Study> studies = Study.all(runs);
    if (studies.size() > 1) {
      page.caution(
          "The runs of train read "
              + studies.size()
              + " different sets of data, which are kept apart.");
    }
    for (int i = 0; i < studies.size(); i++) {
      new StudySection(studies.get(i), this::angles).addTo(page, i + 1);
    }
  }

  private AngleLog angles(Outcome run) {
    return logs.computeIfAbsent(
        run.folder(),
        at ->
            page.unlessDamaged("the angles of " + at, () -> Optional.of(AngleLog.in(at)))
                .orElse(AngleLog.NONE));
  }

  private Tabulation table() {
    List<String> measures =
        columns(runs).stream().filter(c -> c.matches("(valid|test)_.*")).toList();
    List<String> header =
        new ArrayList<>(List.of("run", "data", "rule", "state", "epochs", "kept epoch"));
    measures.forEach(column -> header.add(Style.label(column)));
    List<List<String>> rows = new ArrayList<>();
    for (NamedRun run : runs) {
      Outcome outcome = run.outcome();
      List<String> row = new ArrayList<>(List.of(run.name(), run.data("name"), run.rule()));
      row.add(outcome.state().toString());
      row.add(Integer.toString(outcome.epochs()));
      row.add(run.saved().record().modelEpoch().map(String::valueOf).orElse(""));
      measures.forEach(column -> row.add(Spread.format(column, run.saved().ofModel(column))));
      rows.add(row);
    }
    return new Tabulation(
        "Results", "The figures are those of the epoch kept as the model.", header, rows);
  }

  /** Adds a panel for each thing that the runs measured, if they measured any. */
  private void addCurves(String file, List<NamedRun> group) {
    List<Panel> panels = new ArrayList<>();
    for (String column : columns(group)) {
      List<Plot> lines = lines(group, run -> run.curve(column));
      panels.add(
          column.equals(Columns.MEAN_DEPTH)
              ? Panel.lines(Style.title(column), "epoch", Style.label(column), lines)
              : Panel.errors(Style.title(column), "epoch", Style.label(column), lines));
    }
    List<Plot> angles = lines(group, run -> angles(run).degrees());
    if (angles.stream().anyMatch(line -> !line.isEmpty())) {
      panels.add(Panel.lines("angle to backprop", "epoch", "angle (degrees)", angles));
    }
    if (!panels.isEmpty()) {
      Figure figure = new Figure("Learning curves", Math.min(2, panels.size()), panels);
      page.figure(file, figure, "Training figures are means over an epoch's batches.");
    }
  }

  private static List<String> columns(List<NamedRun> runs) {
    return runs.stream().flatMap(NamedRun::columns).distinct().toList();
  }

  private static List<Plot> lines(
      List<NamedRun> runs, Function<Outcome, Map<Integer, Double>> curve) {
    List<String> rules = runs.stream().map(NamedRun::rule).distinct().toList();
    Map<String, Integer> perRule = new HashMap<>();
    List<Plot> lines = new ArrayList<>();
    for (NamedRun run : runs) {
      int variant = perRule.merge(run.rule(), 1, Integer::sum) - 1;
      lines.add(
          Plot.line(
              run.name(), Style.penAmong(rules, run.rule(), variant), curve.apply(run.outcome())));
    }
    return lines;
  }

  private void addFilters(String file, List<NamedRun> group) {
    List<Panel> sheets =
        group.stream()
            .map(run -> page.unlessDamaged("the filters of " + run.name(), () -> filters(run)))
            .flatMap(Optional::stream)
            .toList();
    if (!sheets.isEmpty()) {
      page.figure(file, new Figure("Filters", 3, sheets), FILTERS);
    }
  }

  private void addEmbedding(String file, NamedRun run) {
    String rows = run.hasTestRows() ? "test" : "training";
    page.unlessDamaged("the t-SNE of " + run.name(), () -> embedding(run))
        .ifPresent(
            figure ->
                page.figure(file, figure, "The first hidden layers, on the " + rows + " rows."));
  }

  private static Optional<Panel> filters(NamedRun run) {
    Optional<BufferedImage> sheet =
        run.model()
            .flatMap(
                model ->
                    model
                        .encoding()
                        .imageShape()
                        .map(shape -> FilterSheet.draw(model.network(), shape)))
            .or(() -> FilterSheet.read(run.saved().folder()));
    return sheet.map(picture -> Panel.picture(run.name(), picture));
  }

  private Optional<Figure> embedding(NamedRun run) {
    ModelFile model = run.model().filter(m -> !m.network().hiddenLayers().isEmpty()).orElse(null);
    if (model == null) {
      page.paragraph(run.name() + " has no model of train with hidden layers, so it has no t-SNE.");
      return Optional.empty();
    }
    // The data's own settings name nothing of a plugin, so no jar is needed.
    Recipe recipe =
        RunRecord.recipeIn(
            run.saved().folder(),
            Plugins.NONE,
            name -> DataSettings.OF_ROWS.stream().anyMatch(setting -> setting.name().equals(name)));
    DataSet data = RunData.loadFor(model.encoding(), recipe);
    Rows rows = model.encoding().rows(data.test().orElse(data.train()));
    Embedding embedding = Embedding.of(model.network(), rows);
    List<String> classes =
        model.network().head() == Head.LINEAR ? Embedding.FIFTHS : model.encoding().classes();
    List<Panel> panels =
        IntStream.range(0, embedding.layers())
            .mapToObj(layer -> embedding.panel("layer " + (layer + 1), layer, classes))
            .toList();
    return Optional.of(new Figure("t-SNE of " + run.name(), 3, panels));
  }
}
