package dev.lra.tools.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.recipe.Plugins;
import dev.lra.recipe.Rules;
import dev.lra.tools.Printed;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader who works through the page of {@code lra explain} with a pencil gets its numbers. */
class ExplainCommandTest {
  @Test
  void quantitiesComeInTheOrderOfAlgorithm1AndEndWithTheAngle() {
    String page = explain("--rule lra-fdbk");
    assertThat(page)
        .containsSubsequence(
            "W₁",
            "E₂",
            "z⁰ = x",
            "h¹ =",
            "z¹ =",
            "z³ = softmax",
            "y³ = t",
            "L₃",
            "δ³ =",
            "∇W₃",
            "∇b₃")
        .containsSubsequence("∇b₃", "Δh² =", "y² =", "L₂", "δ² =", "∇W₂", "Δh¹ =", "y¹ =", "∇b₁");
    assertThat(page.strip()).matches("(?s).*whole[ .0-9]+°");
  }

  @Test
  void theNumbersOfASampleFollowFromEachOtherAfterAnEarlierOneHasStopped() {
    String page = explain("--batch 3 --epsilon 1.1 --hidden 3,2 --beta 0.5");
    assertThat(page).contains("The ε test stops sample 1, sample 3");
    assertThat(rows(page, "Δh² =")).containsOnlyKeys("sample 2");

    double[] delta = rows(page, "δ³ =").get("sample 2");
    double[] h = rows(page, "h² =").get("sample 2");
    for (int unit = 0; unit < 2; unit++) {
      double displacement = dot(rows(page, "E₃").get("unit " + (unit + 1)), delta);
      assertThat(rows(page, "Δh² =").get("sample 2")[unit]).isCloseTo(displacement, within(1e-3));
      assertThat(rows(page, "y² =").get("sample 2")[unit])
          .isCloseTo(Math.tanh(h[unit] - 0.5 * displacement), within(1e-3));
      double input = rows(page, "z² =").get("sample 2")[unit];
      assertThat(rows(page, "∇W₃").get("unit 3")[unit]).isCloseTo(delta[2] * input, within(1e-3));
    }
  }

  @Test
  void theRecurrentTargetFollowsFromTheErrorOfItsOwnStep() {
    String page = explain("--recurrent --batch 2 --beta 0.5");
    double[] error = rows(page, "δ²ₜ =").get("t=2, s=2");
    double prediction = rows(page, "z²ₜ =").get("t=2, s=2")[0];
    assertThat(error[0])
        .isCloseTo(prediction - rows(page, "z⁰ₜ =").get("t=3, s=2")[0], within(1e-3));
    double moved =
        rows(page, "h¹ₜ = W₁·z⁰ₜ + b₁ + V₁·z¹ₜ₋₁").get("t=2, s=2")[3]
            - 0.5 * dot(rows(page, "E₂,").get("unit 4"), error);
    String second = page.substring(page.indexOf("Layer 1 at t = 2"));
    assertThat(rows(second, "y¹ₜ =").get("t=2, s=2")[3]).isCloseTo(Math.tanh(moved), within(1e-3));
  }

  @Test
  void aSkipAddsTheProjectionOfItsInputWhichLearnsFromTheErrorAtTheSum() {
    String page = explain("--hidden 3,4+skip:2 --batch 1 --feedback fixed --c2 inf");
    double[] input = rows(page, "z⁰ =").get("sample 1");
    double projected = dot(rows(page, "P₂").get("unit 4"), input);
    assertThat(rows(page, "o² = z² + P₂·z⁰ + p₂").get("sample 1")[3])
        .isCloseTo(rows(page, "z² =").get("sample 1")[3] + projected, within(1e-3));
    assertThat(rows(page, "∇P₂").get("unit 4")[1])
        .isCloseTo(rows(page, "Δh² =").get("sample 1")[3] * input[1], within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--rule lemma",
        "--rule backprop",
        "--recurrent --rule lemma",
        "--hidden conv:2+pool,conv:3+skip:2,3,3+skip --rule lemma",
        "--hidden gru:3+dropout:0.2,rnn:2 --rule lemma",
        "--hidden 2xgru:3 --rule lra-diff --batch 2",
        "--recurrent --rule lra-diff --activation linear"
      })
  void rulesThatEqualBackpropEndWithAnAngleOfZero(String flags) {
    assertThat(explain(flags).strip()).endsWith(" 0.0°");
  }

  @ParameterizedTest
  @CsvSource({
    "--rule lra-fdbk, This rule's do not",
    "--rule lra-diff, vanish too",
    "--recurrent, This rule's do not",
    "--recurrent --rule backprop, vanish too"
  })
  void fromZeroWeightsItSaysWhoseHiddenUpdatesVanish(String flags, String words) {
    assertThat(explain(flags + " --init zero").replaceAll("\\s+", " "))
        .contains("which is zero", words);
    assertThat(explain(flags)).doesNotContain("vanish");
  }

  static List<String> rules() {
    return Rules.ALL.names(Plugins.NONE);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void everyRuleOfTrainCanBeExplained(String rule) {
    boolean gated = rule.matches("(ste|reinforce).*");
    assertThat(explain("--rule " + rule + (gated ? " --gate bernoulli" : "")))
        .containsSubsequence(
            "δ³", "∇W₃", "δ²", "∇W₂", "δ¹", "∇W₁", gated ? "no derivative" : "whole");
  }

  @ParameterizedTest
  @CsvSource({
    "--hidden 8x128, too large to print",
    "--batch 50, up to 16",
    "--rule backprop --gate step, use lra-fdbk",
    "--recurrent --rule dfa, no way back through the steps",
    "--recurrent --target-steps 2, one target step"
  })
  void whatCannotBeShownIsRefusedBeforeAnythingIsPrinted(String flags, String remedy) {
    Printed printed = Printed.of(("explain " + flags).split(" "));
    assertThat(printed.status()).isEqualTo(2);
    assertThat(printed.err()).contains(remedy).hasLineCount(1);
    assertThat(printed.out()).isEmpty();
  }

  @Test
  void aFlagWithoutEffectIsNamed() {
    assertThat(Printed.of("explain", "--recurrent", "--rule", "backprop", "--c2", "3").err())
        .contains("--c2 has no effect");
  }

  private static String explain(String flags) {
    Printed printed = Printed.of(("explain " + flags).split(" "));
    assertThat(printed.err()).isEmpty();
    assertThat(printed.status()).isZero();
    return printed.out();
  }

  /** Returns the named rows under the first caption that starts so. */
  private static Map<String, double[]> rows(String page, String caption) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    page.lines()
        .dropWhile(line -> !line.startsWith(caption))
        .skip(1)
        .takeWhile(line -> line.startsWith(" "))
        .map(line -> line.strip().split(" +"))
        .forEach(
            words ->
                rows.put(
                    words[0] + " " + words[1],
                    Arrays.stream(words).skip(2).mapToDouble(Double::parseDouble).toArray()));
    return rows;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
