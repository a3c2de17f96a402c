package dev.lra.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.training.Sequence;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A network that predicts the next character, and the alphabet that it does it in. Every method
 * starts from the null state, and refuses a character that the alphabet lacks.
 *
 * @param network has a softmax output for each character
 * @param alphabet the characters
 */
public record TextModel(Network network, Alphabet alphabet) implements TrainedModel {
  /** The characters in a sample, unless another number is asked for. */
  public static final int USUAL_LENGTH = 300;

  private static final String ALPHABET = "text.alphabet";

  /** Checks that the two fit. */
  public TextModel {
    Reader.requireNextStep(network);
    require(
        network.head() == Head.SOFTMAX && network.inputs() == alphabet.size(),
        "An alphabet of %s needs a network with as many softmax outputs",
        alphabet.size());
  }

  /** Makes a model with zero weights and one Elman layer, as in Appendix B. */
  public static TextModel of(Alphabet alphabet, int hidden, Activation activation) {
    return of(alphabet, List.of(LayerPlan.recurrent(new Units(hidden, activation))));
  }

  /** Makes a model with zero weights and any recurrent layers, such as a stack of GRUs. */
  public static TextModel of(Alphabet alphabet, List<LayerPlan> hidden) {
    return of(alphabet, hidden, 0);
  }

  /** Makes a model with zero weights whose layers may be a transformer's, which reads windows. */
  public static TextModel of(Alphabet alphabet, List<LayerPlan> hidden, int window) {
    int size = alphabet.size();
    return new TextModel(
        Network.answeringEachStep(Extent.flat(size).withSteps(window), hidden, size, Head.SOFTMAX),
        alphabet);
  }

  /** Reads what {@link #toTensors} wrote, or throws {@link IllegalArgumentException}. */
  public static TextModel fromTensors(NamedTensors saved) {
    return of(Network.fromTensors(saved), saved);
  }

  static TextModel of(Network network, NamedTensors saved) {
    return new TextModel(network, Alphabet.fromMetadata(saved.text(ALPHABET)));
  }

  /** Returns a copy of the network, with the alphabet in the metadata. */
  @Override
  public NamedTensors toTensors() {
    return network
        .toTensors()
        .with(new NamedTensors(Map.of(), Map.of(ALPHABET, alphabet.toMetadata())));
  }

  /** Returns the mean of −log₂ p over every character of {@code text} but the first. */
  public double bitsPerCharacter(String text) {
    Sequence sequence = alphabet.encode(text);
    require(sequence.length() >= 2, "Scoring needs at least 2 characters; give a longer text");
    double nats = new Reader(network).score(sequence, (predictions, first) -> {});
    return nats / StrictMath.log(2) / (sequence.length() - 1);
  }

  /** Returns, for every character of {@code text} but the first, the one that seemed likeliest. */
  public String guesses(String text) {
    StringBuilder guesses = new StringBuilder();
    new Reader(network)
        .score(
            alphabet.encode(text),
            (predictions, first) -> {
              for (int t = 0; t < predictions.rows(); t++) {
                guesses.appendCodePoint(alphabet.character(Reductions.argMax(predictions, t)));
              }
            });
    return guesses.toString();
  }

  /**
   * Returns {@code length} characters to follow {@code prompt}, each drawn from the prediction.
   *
   * @param prompt if it is empty, the model starts as after a line end, or after its first
   *     character if it knows none
   * @param temperature 1 draws from the probabilities as they are, less favours the likely
   *     characters, and 0 always takes the likeliest
   */
  public String generate(String prompt, int length, double temperature, long seed) {
    require(length >= 0, "The length must be 0 or more, not %s", length);
    require(
        temperature >= 0 && Double.isFinite(temperature),
        "The temperature must be a number from 0 up, not %s",
        temperature);
    RandomStream random = new RandomStream(seed).fork("generate");
    Reader reader = new Reader(network);
    Matrix probabilities = reader.read(alphabet.encode(prompt.isEmpty() ? usualPrompt() : prompt));
    int[] last = new int[1];
    Sequence drawn = Sequence.oneHot(last, alphabet.size());
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      last[0] = draw(probabilities, temperature, random);
      text.appendCodePoint(alphabet.character(last[0]));
      probabilities = reader.read(drawn);
    }
    return text.toString();
  }

  private String usualPrompt() {
    boolean hasLines =
        IntStream.range(0, alphabet.size()).anyMatch(i -> alphabet.character(i) == '\n');
    return hasLines ? "\n" : Character.toString(alphabet.character(0));
  }

  /** Draws a symbol with a chance in proportion to p^(1 / temperature). */
  private static int draw(Matrix probabilities, double temperature, RandomStream random) {
    int likeliest = Reductions.argMax(probabilities, 0);
    if (temperature == 0) {
      return likeliest;
    }
    double[] upTo = new double[probabilities.columns()];
    double total = 0;
    for (int symbol = 0; symbol < upTo.length; symbol++) {
      double ratio = (double) probabilities.get(0, symbol) / probabilities.get(0, likeliest);
      total += StrictMath.pow(ratio, 1 / temperature);
      upTo[symbol] = total;
    }
    double point = random.nextDouble() * total;
    for (int symbol = 0; symbol < upTo.length; symbol++) {
      if (point < upTo[symbol]) {
        return symbol;
      }
    }
    return likeliest;
  }
}
