package dev.lra.run;

import static dev.lra.recipe.DataSettings.PLAIN_ROWS;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.model.Backtest;
import dev.lra.model.SeriesModel;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Predicting the next row of a series. */
public final class SeriesTask extends NextStepTask {
  private static final String VALID_MSE = "valid_mse";
  private static final String REPEAT_MSE = "repeat_mse";

  private final Series series;
  private final SeriesModel model;
  private final int firstHeldOut;

  private SeriesTask(Recipe recipe, Series series, SeriesModel model, Series training) {
    super(
        recipe,
        String.valueOf(recipe.get(SERIES).getFileName()),
        series.sha256(),
        model.network(),
        model.encode(training));
    this.series = series;
    this.model = model;
    this.firstHeldOut = series.end() - recipe.get(VALIDATION);
  }

  static SeriesTask read(Recipe given) {
    Hints hints = DataSettings.hints(given.without(HIDDEN));
    Series series = Series.read(given.get(SERIES), hints, List.of());
    int width = series.width();
    Recipe recipe = complete(given, series.longest(), width);
    Series training = series.before(series.end() - recipe.get(VALIDATION));
    Network network =
        Network.answeringEachStep(
            Extent.flat(width).withSteps(recipe.get(WINDOW)),
            Layers.of(recipe),
            width,
            Head.LINEAR);
    return new SeriesTask(
        recipe, series, SeriesModel.of(network, training, hints, Double.NaN), training);
  }

  /** Returns the errors of a model on the held-out rows, if there are any. */
  public Optional<Backtest> errorsOf(SeriesModel trained) {
    return firstHeldOut < series.end()
        ? Optional.of(new Backtest(trained, series, firstHeldOut))
        : Optional.empty();
  }

  @Override
  public List<Sentence> notes() {
    return Stream.concat(series.notes().stream(), super.notes().stream()).toList();
  }

  @Override
  List<String> columns() {
    return List.of(Columns.TRAIN_LOSS, VALID_MSE, REPEAT_MSE);
  }

  @Override
  double trainingFigure(double loss) {
    return loss;
  }

  @Override
  Map<String, Double> validate() {
    Backtest errors = errorsOf(model).orElseThrow();
    return Map.of(VALID_MSE, errors.overall(true), REPEAT_MSE, errors.overall(false));
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    boolean plain = checkpoint.tensors().containsKey("series.mean");
    BadInputException.require(
        plain == model.isPlain(), "it has %s", PLAIN_ROWS.mention(plain ? "yes" : "no"));
    super.restore(checkpoint);
  }

  @Override
  NamedTensors described() {
    return model.toTensors();
  }
}
