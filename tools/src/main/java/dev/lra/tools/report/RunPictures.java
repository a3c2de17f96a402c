package dev.lra.tools.report;

import dev.lra.data.DataSet;
import dev.lra.model.ModelFile;
import dev.lra.network.Head;
import dev.lra.numeric.Rows;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.run.RunData;
import dev.lra.run.RunRecord;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.extra.Embedding;
import dev.lra.tools.extra.FilterSheet;
import dev.lra.tools.page.Page;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the models of the user's runs have learnt: their filters, and t-SNE of their layers. */
record RunPictures(Page page) {
  private static final String FILTERS =
      "A plain dense network shows its third hidden layer, or its last; any other shows its first. "
          + FilterSheet.CAPTION;

  void addFilters(String file, List<NamedRun> runs) {
    List<Panel> sheets =
        runs.stream()
            .map(run -> page.unlessDamaged("the filters of " + run.name(), () -> filters(run)))
            .flatMap(Optional::stream)
            .toList();
    if (!sheets.isEmpty()) {
      page.figure(file, new Figure("Filters", 3, sheets), FILTERS);
    }
  }

  void addEmbedding(String file, NamedRun run) {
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
