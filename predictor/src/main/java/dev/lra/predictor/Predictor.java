package dev.lra.predictor;

import dev.lra.data.Cells;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Hints;
import dev.lra.data.RowStream;
import dev.lra.data.Series;
import dev.lra.model.Forecast;
import dev.lra.model.Model;
import dev.lra.model.ModelFile;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Plugins;
import dev.lra.run.SavedRun;
import dev.lra.training.Prediction;
import dev.lra.verdict.AnswerSpool;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Verdict;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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

  private final List<Sentence> warnings;

  private Predictor(TrainedModel model, List<Sentence> warnings) {
    this.model = model;
    this.warnings = warnings;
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
    ModelFile file = ModelFile.read(fileOrFolder).with(plugins);
    return new Predictor(file.trained(), SavedRun.warningsOn(file.path()));
  }

  /** Returns the predictor of a model, whose networks must not be trained any further. */
  public static Predictor of(TrainedModel model) {
    return new Predictor(model, List.of());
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
    return answers(stream(data));
  }

  /** Answers the test rows of a data set or, if it has none, all its rows. */
  public List<Answer> predict(DataSet data) {
    return answers(RowStream.of(data));
  }

  /** Answers one part of a data set. */
  public List<Answer> predict(Examples rows) {
    return answers(RowStream.of(rows));
  }

  /**
   * Gives each row's answer to a reader and keeps none, so that a table can have any length.
   *
   * @return the {@linkplain Answer#warnings warnings}, which the answers have only from then on
   */
  public List<String> predict(Path data, Consumer<Answer> reader) {
    return predict(stream(data), reader);
  }

  /** Does the same for rows with hints, or with a listener to the progress. */
  public List<String> predict(RowStream rows, Consumer<Answer> reader) {
    List<String> said = new ArrayList<>();
    List<String> view = Collections.unmodifiableList(said);
    List<Sentence> notes = rows.read(encoding(), part -> answer(part, view, reader));
    Stream.concat(warnings.stream(), notes.stream()).map(Sentence::toString).forEach(said::add);
    return view;
  }

  /** Does the same for a part of such a stream, which has been checked and gets no warnings. */
  public void predict(Examples part, Consumer<Answer> reader) {
    answer(part, List.of(), reader);
  }

  /** Judges the model by the labelled rows of a file or a folder, as {@code lra evaluate} does. */
  public Verdict judge(Path data) {
    return judge(stream(data), note -> {});
  }

  /** Judges the model by the test rows of a data set or, if it has none, by all its rows. */
  public Verdict judge(DataSet data) {
    return judge(RowStream.of(data), note -> {});
  }

  /** Judges the model by one part of a data set. */
  public Verdict judge(Examples rows) {
    return judge(RowStream.of(rows), note -> {});
  }

  /** Judges the model by the rows that have labels, and tells what was noted in reading them. */
  public Verdict judge(RowStream rows, Consumer<Sentence> notes) {
    Encoding encoding = encoding();
    String[] origin = {""};
    try (AnswerSpool spool = new AnswerSpool()) {
      Consumer<Examples> each =
          part -> {
            origin[0] = part.origin();
            spool.add(Answers.of(ofRows(), encoding.rows(part)));
          };
      rows.labelled().read(encoding, each).forEach(notes);
      return Verdict.of(encoding, origin[0], spool.all());
    }
  }

  /**
   * Returns {@code length} characters to follow a prompt, which may be empty. {@link
   * TextModel#generate} also takes a temperature and a seed.
   */
  public String continueText(String prompt, int length) {
    return as(TextModel.class)
        .generate(Normalizer.normalize(prompt, Normalizer.Form.NFC), length, 1, 1);
  }

  /** Returns the model's whole horizon for each quantity of each series in a file. */
  public List<Forecast> forecast(Path series) {
    return forecast(series, as(SeriesModel.class).horizon());
  }

  /** Does the same for so many steps. */
  public List<Forecast> forecast(Path series, int length) {
    return forecast(as(SeriesModel.class).read(series, Hints.NONE), length);
  }

  /** Does the same for a series that has the model's columns, in order. */
  public List<Forecast> forecast(Series series, int length) {
    return as(SeriesModel.class).forecast(series, length);
  }

  /** Returns this predictor with another M for a stochastic network, and the seed of its draws. */
  public Predictor withSampling(int passes, long seed) {
    return new Predictor(ofRows().withSampling(passes, seed), warnings);
  }

  /** Returns a warning if the model is that of a run which did not finish, with its epoch. */
  public List<Sentence> warnings() {
    return warnings;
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

  private static RowStream stream(Path data) {
    return RowStream.of(DataSource.of(data.toString()), Hints.NONE, Optional.empty());
  }

  private List<Answer> answers(RowStream rows) {
    List<Answer> answers = new ArrayList<>();
    predict(rows, answers::add);
    return Collections.unmodifiableList(answers);
  }

  /** Rows are computed a batch at a time, so an exception from the reader ends the work. */
  private void answer(Examples rows, List<String> said, Consumer<Answer> reader) {
    Model ofRows = ofRows();
    List<String> ids = rows.ids();
    Rows encoded = encoding().unlabelled(rows);
    Ranges ranges = new Ranges(encoding());
    int[] done = {0};
    Consumer<Prediction> each =
        batch -> {
          for (int i = 0; i < batch.values().rows(); i++) {
            int row = done[0]++;
            String id = ids.isEmpty() ? "" : ids.get(row);
            Answer.Origin origin =
                new Answer.Origin(rows.place(row), id, ranges.outside(encoded, row), said);
            reader.accept(new Answer(ofRows, batch, i, origin));
          }
        };
    ofRows.evaluator().predict(encoded, each);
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
