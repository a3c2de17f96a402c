package dev.lra.tools.model;

import dev.lra.data.RowStream;
import dev.lra.data.Series;
import dev.lra.data.TextFile;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.predictor.Predictor;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Backtest;
import dev.lra.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lra evaluate}. */
@Command(
    name = "evaluate",
    description = "Score a saved model on labelled data, a text or a series.",
    footer = {
      "",
      "Examples:",
      "  lra evaluate runs/zero --data fashion",
      "  lra evaluate runs/plays --text sonnets.txt"
    })
public final class EvaluateCommand extends ModelCommand {

  @Mixin private final InputOptions input = new InputOptions();

  @Override
  protected void run() {
    Predictor predictor = load();
    input.requireFor(predictor.model());
    if (predictor.model() instanceof TextModel ofText) {
      if (input.text == null) {
        throw new BadInputException(InputOptions.NEEDS_TEXT);
      }
      double bits = ofText.bitsPerCharacter(TextFile.read(input.text));
      out().println("data: " + input.text);
      out().printf(Locale.ROOT, "bits per character: %.3f%n", bits);
    } else if (predictor.model() instanceof SeriesModel ofSeries) {
      Series series = input.series(ofSeries);
      int first = ofSeries.isRecurrent() ? 1 : Backtest.firstHeldOut(series, ofSeries.horizon());
      Backtest errors = new Backtest(ofSeries, series, first);
      out().println("data: " + input.series);
      Wording.print(errors.lines(""), out());
    } else {
      List<Sentence> notes = new ArrayList<>();
      Verdict verdict;
      try (Progress progress = new Progress(err())) {
        RowStream rows = input.rows(predictor.encoding(), List.of(), progress);
        verdict = predictor.withSampling(input.passes, input.seed).judge(rows, notes::add);
      }
      Wording.print(notes, err());
      out().println("data: " + verdict.rows());
      Wording.print(verdict.lines(true), out());
    }
  }
}
