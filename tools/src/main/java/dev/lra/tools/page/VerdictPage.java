package dev.lra.tools.page;

import dev.lra.data.Feature;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The page, or the part of a report, that judges a model of {@code fit}.
 *
 * @param name what the heading calls the model
 * @param verdict the verdict on it
 */
public record VerdictPage(String name, Verdict verdict) {
  /** More dots than this would only hide each other. */
  private static final int MOST_DOTS = 3000;

  private static final int MOST_PLOTS = 12;

  /** Writes a page with only this verdict into a folder, and returns its file. */
  public Path write(Path folder) throws IOException {
    Page page = new Page(warning -> {});
    addTo(page, "predicted");
    return page.writeHtml(folder);
  }

  /** Adds the verdict to a page. Its picture, if it has one, is called {@code file}. */
  public void addTo(Page page, String file) {
    page.heading("Verdict on " + name);
    page.paragraph("Judged on " + verdict.rows() + ".");
    verdict.warnings().forEach(warning -> page.caution(Wording.of(warning)));
    page.lines(verdict.summary());
    verdict.classTable().ifPresent(page::table);
    verdict.confusionTable().ifPresent(page::table);
    List<Panel> plots =
        IntStream.range(0, Math.min(MOST_PLOTS, verdict.encoding().targets().size()))
            .mapToObj(this::plot)
            .toList();
    if (!plots.isEmpty()) {
      page.figure(
          file,
          new Figure("Predicted against true", plots.size() > 2 ? 3 : 2, plots),
          "Each dot is a row. A perfect model would put them all on the line.");
    }
    verdict.columnTable().ifPresent(page::table);
  }

  private Panel plot(int index) {
    Feature.Numeric target = verdict.encoding().targets().get(index);
    Answers answers = verdict.answers();
    int dots = Math.min(MOST_DOTS, answers.size());
    List<Point> points =
        IntStream.range(0, dots)
            .map(dot -> (int) ((long) dot * answers.size() / dots))
            .mapToObj(
                row ->
                    new Point(
                        target.value(answers.truth().get(row, index)),
                        target.value(answers.said().get(row, index))))
            .toList();
    Plot rows = new Plot("rows", new Pen(Pen.COLOURS.get(0), 0), points);
    return Panel.agreement(
        verdict.regressions().get(index).name(), "true", "predicted", List.of(rows));
  }
}
