package dev.lra.tools.report;

import dev.lra.data.DataSet;
import dev.lra.model.ModelFile;
import dev.lra.network.Head;
import dev.lra.numeric.Rows;
import dev.lra.run.AngleLog;
import dev.lra.run.RunData;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Spread;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.figuredata.Embedding;
import dev.lra.tools.figuredata.FilterSheet;
import dev.lra.tools.page.Page;
import dev.lra.tools.text.Table;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Tabulation;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
      String part = "the verdict on " + run.name();
      page.unlessDamaged(part, run::verdict).ifPresent(verdict -> verdict.addTo(page, file));
      page.unlessDamaged(part, run::forecast).ifPresent(verdict -> verdict.addTo(page, file));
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
    Table<NamedRun> table =
        new Table<NamedRun>()
            .column("run", NamedRun::name)
            .column("data", run -> run.data("name"))
            .column("rule", NamedRun::rule)
            .column("state", run -> run.outcome().state())
            .column("epochs", run -> run.outcome().epochs())
            .column("kept epoch", run -> run.saved().record().modelEpoch());
    for (String column : columns(runs).filter(name -> name.matches("(valid|test)_.*")).toList()) {
      table.column(Style.label(column), run -> Spread.format(column, run.saved().ofModel(column)));
    }
    return table.of(runs, "Results", "The figures are those of the epoch kept as the model.");
  }

  /** Adds a panel for each thing that the runs measured, if they measured any. */
  private void addCurves(String file, List<NamedRun> group) {
    Curves curves = new Curves(group.stream().map(NamedRun::curve).toList(), this::angles);
    Stream<Panel> measured =
        columns(group).map(column -> curves.metric(Wording.column(column), column));
    Stream<Panel> angles = Stream.of(curves.angles("angle to backprop", AngleLog::degrees));
    List<Panel> panels = Stream.concat(measured, angles.filter(Panel::hasPoints)).toList();
    if (!panels.isEmpty()) {
      Figure figure = new Figure("Learning curves", Math.min(2, panels.size()), panels);
      page.figure(file, figure, "Training figures are means over an epoch's batches.");
    }
  }

  private static Stream<String> columns(List<NamedRun> runs) {
    return runs.stream().flatMap(NamedRun::columns).distinct();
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
    String caption =
        "The first hidden layers, on the " + (run.hasTestRows() ? "test" : "training") + " rows.";
    page.unlessDamaged("the t-SNE of " + run.name(), () -> embedding(run))
        .ifPresent(figure -> page.figure(file, figure, caption));
  }

  private static Optional<Panel> filters(NamedRun run) {
    return run.model()
        .flatMap(
            it -> it.encoding().imageShape().map(shape -> FilterSheet.draw(it.network(), shape)))
        .or(() -> FilterSheet.read(run.saved().folder()))
        .map(sheet -> Panel.picture(run.name(), sheet));
  }

  private Optional<Figure> embedding(NamedRun run) {
    ModelFile model = run.model().filter(m -> !m.network().hiddenLayers().isEmpty()).orElse(null);
    if (model == null) {
      page.paragraph(run.name() + " has no model of train with hidden layers, so it has no t-SNE.");
      return Optional.empty();
    }
    DataSet data = RunData.loadFor(model.encoding(), run.dataSettings());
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
