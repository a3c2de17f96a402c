package dev.lra.run;

import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.HIDDEN;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.data.Sha256;
import dev.lra.model.SeriesErrors;
import dev.lra.model.SeriesModel;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import java.nio.ByteBuffer;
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

  private SeriesTask(Recipe recipe, Series series, SeriesModel model, Matrix training) {
    super(
        recipe,
        String.valueOf(recipe.get(SERIES).getFileName()),
        hash(series.values()),
        model.network(),
        model.encode(training));
    this.series = series;
    this.model = model;
    this.firstHeldOut = training.rows();
  }

  static SeriesTask read(Recipe given) {
    Hints hints = DataSettings.hints(given.without(HIDDEN));
    Series series = Series.read(given.get(SERIES), hints, List.of());
    Matrix values = series.values();
    Recipe recipe = complete(given, values.rows(), values.columns());
    Matrix training = values.rowWindow(0, values.rows() - recipe.get(VALIDATION));
    SeriesModel model = SeriesModel.of(training, Layers.of(recipe)).namedAs(series, hints);
    return new SeriesTask(recipe, series, model, training);
  }

  /** Returns the errors of a model on the held-out rows, if there are any. */
  public Optional<SeriesErrors> errorsOf(SeriesModel trained) {
    return firstHeldOut < series.values().rows()
        ? Optional.of(new SeriesErrors(trained, series, firstHeldOut))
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
    SeriesErrors errors = errorsOf(model).orElseThrow();
    return Map.of(VALID_MSE, errors.ofModel(), REPEAT_MSE, errors.ofRepeating());
  }

  @Override
  NamedTensors described() {
    return model.toTensors();
  }

  private static String hash(Matrix rows) {
    float[] values = rows.toArray();
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length + 1, Float.BYTES));
    bytes.putInt(rows.columns()).asFloatBuffer().put(values);
    return Sha256.of(bytes.array());
  }
}
