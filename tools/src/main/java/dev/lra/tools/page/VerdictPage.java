package dev.lra.tools.page;

import dev.lra.data.Feature;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Classification;
import dev.lra.verdict.Regression;
import dev.lra.verdict.Verdict;
import java.util.ArrayList;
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

  /** Adds the verdict to a page. Its picture, if it has one, is called {@code file}. */
  public void addTo(Page page, String file) {
    page.verdict(name, verdict.rows(), verdict.warnings(), verdict.summary());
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
    verdict.classification().ifPresent(figures -> addCalibration(figures, page, file));
    verdict.columnTable().ifPresent(page::table);
  }

  private void addCalibration(Classification figures, Page page, String file) {
    List<Point> points =
        figures.calibration().stream().map(bin -> new Point(bin.said(), bin.found())).toList();
    List<String> classes = verdict.encoding().classes();
    String event =
        classes.size() == 2 ? "the class is '" + classes.get(1) + "'" : "the answer is right";
    if (!points.isEmpty()) {
      List<Plot> plots = List.of(new Plot("a group of rows", Pen.solid(0), points));
      Panel panel = Panel.agreement("That " + event, "probability", "share of the rows", plots);
      page.figure(
          file,
          new Figure("Calibration", 2, List.of(panel)),
          "Each dot stands for rows with much the same probability, and shows how often it came true."
              + " Probabilities that can be trusted lie near the line.");
    }
  }

  private Panel plot(int index) {
    Feature.Numeric target = verdict.encoding().targets().get(index);
    Answers answers = verdict.answers();
    int dots = Math.min(MOST_DOTS, answers.size());
    Regression figures = verdict.regressions().get(index);
    boolean bounded = figures.coverage().isPresent();
    List<Point> within = new ArrayList<>();
    List<Point> beyond = new ArrayList<>();
    for (int dot = 0; dot < dots; dot++) {
      int row = (int) ((long) dot * answers.size() / dots);
      double truth = target.value(answers.truth().get(row, index));
      (bounded && !answers.isCovered(row, index) ? beyond : within)
          .add(new Point(truth, target.value(answers.said().get(row, index))));
    }
    List<Plot> plots =
        List.of(
            new Plot(bounded ? "within its bounds" : "rows", Pen.solid(0), within),
            new Plot("beyond its bounds", Pen.solid(5), beyond));
    return Panel.agreement(figures.name(), "true", "predicted", plots);
  }
}
