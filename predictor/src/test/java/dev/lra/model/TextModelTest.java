package dev.lra.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Tensor;
import dev.lra.training.Sequence;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextModelTest {
  private final Alphabet alphabet = Alphabet.of("b😀a\né");
  private final TextModel model =
      new TextModel(Elman.network(Activation.TANH, Head.SOFTMAX), alphabet);

  @ParameterizedTest
  @ValueSource(ints = {2, 251, 252, 600})
  void bitsAreThoseOfOneFloat64PassOverTheWholeText(int length) {
    RandomStream random = new RandomStream(length);
    int[] symbols = new int[length];
    Arrays.setAll(symbols, i -> random.nextInt(5));
    double[][] logits = Elman.readOuts(model.network(), Sequence.oneHot(symbols, 5));
    double bits = 0;
    for (int t = 0; t + 1 < length; t++) {
      double total = Arrays.stream(logits[t]).map(Math::exp).sum();
      bits -= Math.log(Math.exp(logits[t][symbols[t + 1]]) / total) / Math.log(2);
    }
    String text = new String(Arrays.stream(symbols).map(alphabet::character).toArray(), 0, length);

    assertThat(model.bitsPerCharacter(text)).isCloseTo(bits / (length - 1), within(1e-5));
  }

  @Test
  void atTemperatureZeroItWritesItsOwnGuesses() {
    model.network().initialize(Initializer.normal(1), 1);
    String text = model.generate("ab😀", 300, 0, 1);
    assertThat(text.codePoints().count()).isEqualTo(300);
    assertThat(text.codePoints().distinct().count()).isGreaterThan(2);
    // A chaotic network, so that this holds only if both ways of reading give the same bits.
    assertThat(model.guesses("ab😀" + text)).endsWith(text);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.75", "0.5, 0.9", "1e-300, 1"})
  void charactersAreDrawnWithTheirTemperedProbabilities(double temperature, double share) {
    TextModel coin = TextModel.of(Alphabet.of("ab"), 1, Activation.TANH);
    coin.network().layers().get(1).bias().values().set(0, 1, (float) Math.log(3));
    String text = coin.generate("a", 4000, temperature, 1);
    assertThat(text.chars().filter(c -> c == 'b').count() / 4000.0).isCloseTo(share, within(0.02));
  }

  @Test
  void aSavedModelWritesTheSameTextFromTheSameSeed() {
    TextModel loaded = TextModel.fromTensors(model.toTensors());
    assertThat(loaded.toTensors()).isEqualTo(model.toTensors());
    assertThat(loaded.generate("é", 80, 1, 5))
        .isEqualTo(model.generate("é", 80, 1, 5))
        .isNotEqualTo(model.generate("é", 80, 1, 6));
  }

  @Test
  void aModelWithAUsersActivationLoadsAgain() {
    Activation sine = Activation.of("sine", Math::sin, Math::cos);
    TextModel model = TextModel.of(Alphabet.of("a cat"), 8, sine);
    model.network().initialize(Initializer.GLOROT, 1);
    TextModel loaded =
        (TextModel)
            TrainedModel.fromTensors(
                model.toTensors(),
                saved -> Network.fromTensors(saved, List.of(sine), List.of(), List.of()));
    assertThat(loaded.bitsPerCharacter("a cat")).isEqualTo(model.bitsPerCharacter("a cat"));
  }

  @Test
  void aWeightThatIsNoNumberIsRefused() {
    TextModel model = TextModel.of(Alphabet.of("ab"), 2, Activation.TANH);
    model.network().layers().get(0).recurrentWeights().orElseThrow().values().set(1, 0, Float.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TextModel.fromTensors(model.toTensors()))
        .withMessageContaining("'layers.0.recurrent.weight' holds a value that is not finite");
  }

  @Test
  void aNetworkThatDoesNotPredictTheNextStepIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TextModel(new Network(5, List.of(), 5), alphabet))
        .withMessageContaining("no network that predicts the next step");
  }

  @Test
  void anUnknownCharacterIsNamedWithItsLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.bitsPerCharacter("😀\nab\naz"))
        .withMessageContaining("'z' (U+007A) in line 3");
  }

  @ParameterizedTest
  @CsvSource({
    "format, 4, use a newer release",
    "network.head, cubic, neither linear nor softmax",
    "network.head, linear, softmax outputs",
    "text.alphabet, '97,98', An alphabet of 2",
    "text.alphabet, '97,97,98,99,100', no rising list",
    "text.alphabet, '1,2,3,4,9999999', no rising list",
    "text.alphabet, '', no rising list"
  })
  void damagedMetadataIsRefused(String key, String value, String message) {
    NamedTensors damaged = model.toTensors().with(new NamedTensors(Map.of(), Map.of(key, value)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TextModel.fromTensors(damaged))
        .withMessageContaining(message);
  }

  @Test
  void aShapeThatClaimsAHugeNetworkIsRefusedBeforeItIsMade() {
    Map<String, Tensor> huge =
        Map.of("layers.0.weight", Tensor.of(List.of(40_000, 1), new float[40_000]));
    NamedTensors damaged = model.toTensors().with(new NamedTensors(huge, Map.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TextModel.fromTensors(damaged))
        .withMessageContaining("[40000, 1]");
  }
}
