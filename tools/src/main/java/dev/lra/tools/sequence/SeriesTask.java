package dev.lra.tools.sequence;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.model.SeriesModel;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.tools.data.HintFlags;
import dev.lra.tools.model.SeriesErrors;
import dev.lra.tools.model.SeriesNames;
import dev.lra.tools.run.Hashes;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Settings;
import dev.lra.training.Sequence;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Predicting the next row of a series. */
final class SeriesTask implements NextStepTask {
  private static final String VALID_MSE = "valid_mse";
  private static final String REPEAT_MSE = "repeat_mse";

  private final Path file;
  private final Hints hints;
  private final Series series;
  private final Settings settings;
  private final Matrix trainingRows;
  private final SeriesModel model;

  SeriesTask(Settings given) {
    this.file = given.get(SequenceFlags.SERIES);
    this.hints = HintFlags.hints(given);
    this.series = Series.read(file, hints, List.of());
    Matrix values = series.values();
    this.settings = SequenceDefaults.resolve(given, values.rows(), values.columns());
    this.trainingRows = values.rowWindow(0, values.rows() - settings.get(SequenceFlags.VALIDATION));
    this.model = SeriesModel.of(trainingRows, SequenceFlags.asTrain(settings).layers());
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public String name() {
    return String.valueOf(file.getFileName());
  }

  @Override
  public String sha256() {
    float[] values = series.values().toArray();
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length + 1, Float.BYTES));
    bytes.putInt(series.values().columns()).asFloatBuffer().put(values);
    return Hashes.sha256(bytes.array());
  }

  @Override
  public List<Sentence> notes() {
    return series.notes();
  }

  @Override
  public Sequence training() {
    return model.encode(trainingRows);
  }

  @Override
  public Network network() {
    return model.network();
  }

  @Override
  public NamedTensors model() {
    return model.toTensors().with(SeriesNames.of(series, hints));
  }

  @Override
  public List<String> columns() {
    return List.of("train_loss", VALID_MSE, REPEAT_MSE);
  }

  @Override
  public double trainingFigure(double loss) {
    return loss;
  }

  @Override
  public Map<String, Double> validate() {
    SeriesErrors errors = new SeriesErrors(model, series, trainingRows.rows());
    return Map.of(VALID_MSE, errors.ofModel(), REPEAT_MSE, errors.ofRepeating());
  }

  @Override
  public void report(SavedRun run, NamedTensors kept, PrintWriter out) {
    if (trainingRows.rows() < series.values().rows()) {
      new SeriesErrors(SeriesModel.fromTensors(kept), series, trainingRows.rows())
          .print("validation mean squared error", out);
    }
  }
}
