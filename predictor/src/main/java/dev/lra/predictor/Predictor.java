package dev.lra.predictor;

import dev.lra.data.Cells;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.Safetensors;
import dev.lra.model.Model;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.training.Evaluator;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A trained model that takes raw values, and reads them as it read its training data. Several
 * threads may share one.
 *
 * <pre>{@code
 * Predictor predictor = Predictor.load(Path.of("runs/penguins/model.safetensors"));
 * String species = predictor.predict(Map.of("island", "Dream", "mass", 3650)).label();
 * }</pre>
 */
public final class Predictor {
  private final Network network;
  private final Encoding encoding;
  private final Evaluator evaluator;

  private Predictor(Network network, Encoding encoding) {
    this.network = network;
    this.encoding = encoding;
    this.evaluator = new Evaluator(network);
  }

  /**
   * Loads a model file of {@code fit} or {@code train}.
   *
   * @throws DataException if the file is missing, damaged or of another kind
   */
  public static Predictor load(Path file) {
    NamedTensors content = Safetensors.read(file);
    try {
      return of(Network.fromTensors(content), Encoding.from(content));
    } catch (IllegalArgumentException e) {
      throw new DataException(file + " cannot be used. " + e.getMessage(), e);
    }
  }

  /** Returns the predictor of a model of rows. */
  public static Predictor of(Model model) {
    return new Predictor(model.network(), model.encoding());
  }

  /**
   * Joins a network, which must not be trained any further, to the encoding of its training rows.
   *
   * @throws IllegalArgumentException if they do not belong together
   */
  public static Predictor of(Network network, Encoding encoding) {
    if (network.inputs() != encoding.features()
        || network.outputs() != encoding.outputs()
        || (network.head() == Head.LINEAR) != (encoding.task() == Goal.REGRESS)) {
      throw new BadInputException(
          "The network has %s inputs and %s %s outputs, but the schema has %s and %s, to %s"
              .formatted(
                  network.inputs(),
                  network.outputs(),
                  network.head(),
                  encoding.features(),
                  encoding.outputs(),
                  encoding.task()));
    }
    return new Predictor(network, encoding);
  }

  /**
   * Answers a row of a table, given as its cells by heading. Null, NaN and "" are missing cells.
   *
   * @throws DataException if a column is absent, or a cell is not of its column's kind
   */
  public Answer predict(Map<String, ?> cells) {
    return answer(DataSet.of(Cells.ofMaps(List.of(cells)), encoding));
  }

  /**
   * Answers a row of unscaled numbers, in the order of the training data's features. NaN is a
   * missing one. A model with a column of categories needs a map.
   *
   * @throws DataException if the model takes another number of values
   */
  public Answer predict(double... features) {
    return answer(DataSet.of(Cells.of(new double[][] {features}), encoding));
  }

  /**
   * Answers a picture, which is brought to the size and the colours of the training pictures.
   *
   * @throws DataException if the model takes no pictures
   */
  public Answer predict(BufferedImage picture) {
    return answer(DataSet.ofImages(List.of(picture), encoding));
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the columns, their scaling, and the classes or targets. */
  public Encoding encoding() {
    return encoding;
  }

  private Answer answer(DataSet row) {
    List<Sentence> warnings = new ArrayList<>(row.notes());
    warnings.addAll(encoding.check(row.train()));
    return new Answer(
        encoding,
        evaluator.predict(encoding.unlabelled(row.train())),
        warnings.stream().map(Sentence::toString).toList());
  }
}
