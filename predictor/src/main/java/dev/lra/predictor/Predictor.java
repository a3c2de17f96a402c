package dev.lra.predictor;

import dev.lra.data.Cells;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.model.Model;
import dev.lra.model.ModelFile;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Plugins;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Verdict;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Any trained model. It takes raw values, and reads them as it read its training data. Several
 * threads may share one.
 *
 * <pre>{@code
 * Predictor predictor = Predictor.load(Path.of("runs/penguins"));
 * String species = predictor.predict(Map.of("island", "Dream", "mass", 3650)).label();
 * List<Answer> answers = predictor.predict(Path.of("new-penguins.csv"));
 * }</pre>
 *
 * <p>Many rows in one call are much faster than a call for each. Input that does not fit the model,
 * such as a row that lacks a column, is refused with a {@link DataException}. A call that is for
 * another kind of model throws {@link IllegalStateException}.
 */
public final class Predictor {
  private final TrainedModel model;

  private Predictor(TrainedModel model) {
    this.model = model;
  }

  /**
   * Loads a model file, or the model in a run folder.
   *
   * @throws DataException if the file is missing, damaged or no model
   */
  public static Predictor load(Path fileOrFolder) {
    return load(fileOrFolder, Plugins.NONE);
  }

  /** Loads a model whose activations, gates or parts come from plugins. */
  public static Predictor load(Path fileOrFolder, Plugins plugins) {
    return of(ModelFile.read(fileOrFolder).with(plugins).trained());
  }

  /** Returns the predictor of a model, whose networks must not be trained any further. */
  public static Predictor of(TrainedModel model) {
    return new Predictor(model);
  }

  /**
   * Returns the predictor of what a model file would hold. {@link TrainedModel#fromTensors} takes
   * plugins.
   *
   * @throws IllegalArgumentException if the tensors are no model
   */
  public static Predictor of(NamedTensors model) {
    return of(TrainedModel.fromTensors(model, Plugins.NONE));
  }

  /**
   * Joins a network, which must not be trained any further, to the encoding of its training rows.
   *
   * @throws IllegalArgumentException if they do not belong together
   */
  public static Predictor of(Network network, Encoding encoding) {
    return of(Model.of(network, encoding));
  }

  /**
   * Writes a model file, and makes its folder if need be.
   *
   * @throws DataException if the file holds something other than a model, or cannot be written
   */
  public void save(Path file) {
    ModelFile.write(model, file);
  }

  /**
   * Answers a row of a table, given as its cells by heading. Null, NaN and "" are missing cells.
   */
  public Answer predict(Map<String, ?> cells) {
    return predict(Cells.ofMaps(List.of(cells))).get(0);
  }

  /** Answers a row of a table. The names of the record's components are the headings. */
  public Answer predict(Record row) {
    return predict(Cells.ofRecords(List.of(row))).get(0);
  }

  /**
   * Answers a row of unscaled numbers, in the order of the training data's features. NaN is a
   * missing one. A model with a column of categories needs a map.
   */
  public Answer predict(double... features) {
    return predict(Cells.of(new double[][] {features})).get(0);
  }

  /** Answers a picture, which is brought to the size and the colours of the training pictures. */
  public Answer predict(BufferedImage picture) {
    return predict(List.of(picture)).get(0);
  }

  /**
   * Answers many rows, in order. They are all maps, all records, all arrays of doubles or all
   * pictures. A model of sequences takes them as the steps, and answers each sequence.
   */
  public List<Answer> predict(List<?> rows) {
    if (rows.isEmpty()) {
      return List.of();
    } else if (rows.get(0) instanceof BufferedImage) {
      return predict(DataSet.ofImages(all(BufferedImage.class, rows), encoding()));
    } else if (rows.get(0) instanceof Record) {
      return predict(Cells.ofRecords(all(Record.class, rows)));
    } else if (rows.get(0) instanceof double[]) {
      return predict(Cells.of(all(double[].class, rows).toArray(double[][]::new)));
    }
    return predict(Cells.ofMaps(rows.stream().map(Predictor::byHeading).toList()));
  }

  /** Answers each row or sequence in memory. */
  public List<Answer> predict(Cells rows) {
    return predict(DataSet.of(rows, encoding()));
  }

  /** Answers each row of a file or a folder, as {@code lra predict} does. */
  public List<Answer> predict(Path data) {
    return predict(read(data));
  }

  /** Answers the test rows of a data set or, if it has none, all its rows. */
  public List<Answer> predict(DataSet data) {
    DataSet read = data.forModel(encoding());
    return answers(testOrAll(read, data), read.notes());
  }

  /** Answers one part of a data set. */
  public List<Answer> predict(Examples rows) {
    return answers(rows, List.of());
  }

  /** Judges the model by the labelled rows of a file or a folder, as {@code lra evaluate} does. */
  public Verdict judge(Path data) {
    return judge(read(data));
  }

  /** Judges the model by the test rows of a data set or, if it has none, by all its rows. */
  public Verdict judge(DataSet data) {
    return judge(testOrAll(data.forModel(encoding()).labelled(), data));
  }

  /** Judges the model by rows that all have labels. */
  public Verdict judge(Examples rows) {
    Encoding encoding = encoding();
    Answers answers = Answers.of(encoding.task(), encoding.rows(rows), ofRows().evaluator());
    return Verdict.of(encoding, rows.origin(), answers);
  }

  /**
   * Returns {@code length} characters to follow a prompt, which may be empty. {@link
   * TextModel#generate} also takes a temperature and a seed.
   */
  public String continueText(String prompt, int length) {
    return as(TextModel.class)
        .generate(Normalizer.normalize(prompt, Normalizer.Form.NFC), length, 1, 1);
  }

  /** Returns {@code length} rows to follow the series in a file. */
  public Series forecast(Path series, int length) {
    return forecast(as(SeriesModel.class).read(series, Hints.NONE), length);
  }

  /** Returns {@code length} rows to follow a series that has the model's columns, in order. */
  public Series forecast(Series series, int length) {
    return new Series(
        as(SeriesModel.class).forecast(series.values(), length), series.names(), series.notes());
  }

  /** Returns this predictor with another M for a stochastic network, and the seed of its draws. */
  public Predictor withSampling(int passes, long seed) {
    return of(ofRows().withSampling(passes, seed));
  }

  /** Returns the model: a {@link Model} of rows, a {@link TextModel} or a {@link SeriesModel}. */
  public TrainedModel model() {
    return model;
  }

  /** Returns the network. Those of an ensemble are joined, as by {@link Model#network}. */
  public Network network() {
    return model.network();
  }

  /** Returns the columns, their scaling, and the classes or targets of a model of rows. */
  public Encoding encoding() {
    return ofRows().encoding();
  }

  private DataSet read(Path data) {
    return DataSet.load(DataSource.of(data.toString()), encoding());
  }

  private List<Answer> answers(Examples rows, List<Sentence> notes) {
    Encoding encoding = encoding();
    List<String> warnings =
        Stream.concat(notes.stream(), encoding.check(rows).stream())
            .map(Sentence::toString)
            .toList();
    List<Answer> answers = new ArrayList<>(rows.size());
    ofRows().predict(rows, response -> answers.add(new Answer(encoding, response, warnings)));
    return Collections.unmodifiableList(answers);
  }

  private Model ofRows() {
    return as(Model.class);
  }

  private <T extends TrainedModel> T as(Class<T> kind) {
    if (!kind.isInstance(model)) {
      throw new IllegalStateException(
          model instanceof Model
              ? "The model was trained on rows: call predict()"
              : model instanceof TextModel
                  ? "The model was trained on a text: call continueText()"
                  : "The model was trained on a series: call forecast()");
    }
    return kind.cast(model);
  }

  /** A file that is read again for a model loses the test file that was found beside it. */
  private static Examples testOrAll(DataSet read, DataSet given) {
    return read.test().or(given::test).orElse(read.train());
  }

  @SuppressWarnings("unchecked") // Each key is checked, and any value will do.
  private static Map<String, ?> byHeading(Object row) {
    Map<?, ?> cells = one(Map.class, row);
    cells.keySet().forEach(heading -> one(String.class, heading));
    return (Map<String, ?>) cells;
  }

  private static <T> List<T> all(Class<T> type, List<?> rows) {
    return rows.stream().map(row -> one(type, row)).toList();
  }

  private static <T> T one(Class<T> type, Object row) {
    if (!type.isInstance(row)) {
      throw new DataException(
          "The rows must be all maps by heading, all records, all arrays of doubles or all pictures.");
    }
    return type.cast(row);
  }
}
