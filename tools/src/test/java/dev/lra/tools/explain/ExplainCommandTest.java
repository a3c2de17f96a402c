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
            "x, the input",
            "h₁ =",
            "z₁ =",
            "z₃ = softmax",
            "y₃ = t",
            "L₃",
            "δ₃ =",
            "∇W₃",
            "∇b₃")
        .containsSubsequence("∇b₃", "Δh₂ =", "y₂ =", "L₂", "δ₂ =", "∇W₂", "Δh₁ =", "y₁ =", "∇b₁");
    assertThat(page.strip()).matches("(?s).*whole[ .0-9]+°");
  }

  @Test
  void theNumbersOfASampleFollowFromEachOtherAfterAnEarlierOneHasStopped() {
    String page = explain("--batch 3 --epsilon 1 --hidden 3,2 --beta 0.5");
    assertThat(page).contains("The ε test stops sample 1, sample 3");
    assertThat(rows(page, "Δh₂ =")).containsOnlyKeys("sample 2");

    double[] delta = rows(page, "δ₃ =").get("sample 2");
    double[] h = rows(page, "h₂ =").get("sample 2");
    for (int unit = 0; unit < 2; unit++) {
      double displacement = dot(rows(page, "E₃").get("unit " + (unit + 1)), delta);
      assertThat(rows(page, "Δh₂ =").get("sample 2")[unit]).isCloseTo(displacement, within(1e-3));
      assertThat(rows(page, "y₂ =").get("sample 2")[unit])
          .isCloseTo(Math.tanh(h[unit] - 0.5 * displacement), within(1e-3));
      double input = rows(page, "z₂ =").get("sample 2")[unit];
      assertThat(rows(page, "∇W₃").get("unit 2")[unit]).isCloseTo(delta[1] * input, within(1e-3));
    }
  }

  @Test
  void theRecurrentTargetFollowsFromTheErrorOfItsOwnStep() {
    String page = explain("--recurrent --batch 2 --beta 0.5");
    double[] error = rows(page, "δ₂ =").get("step 2, sample 2");
    double prediction = rows(page, "z₂ =").get("step 2, sample 2")[0];
    assertThat(error[0])
        .isCloseTo(
            prediction - rows(page, "x, the input").get("step 3, sample 2")[0], within(1e-3));
    double moved =
        rows(page, "h₁ = W₁·x + b₁ + V₁·z₁(before)").get("step 2, sample 2")[3]
            - 0.5 * dot(rows(page, "E₂,").get("unit 4"), error);
    String second = page.substring(page.indexOf("Layer 1 at step 2"));
    assertThat(rows(second, "y₁ =").get("step 2, sample 2")[3])
        .isCloseTo(Math.tanh(moved), within(1e-3));
  }

  @Test
  void aSkipAddsTheProjectionOfItsInputWhichLearnsFromTheErrorAtTheSum() {
    String page = explain("--hidden 3,4+skip:2 --batch 1 --feedback fixed --c2 inf");
    double[] input = rows(page, "x, the input").get("sample 1");
    double projected = dot(rows(page, "P₂").get("unit 4"), input);
    assertThat(rows(page, "o₂ = z₂ + P₂·x + bₚ₂").get("sample 1")[3])
        .isCloseTo(rows(page, "z₂ =").get("sample 1")[3] + projected, within(1e-3));
    assertThat(rows(page, "∇P₂").get("unit 4")[1])
        .isCloseTo(rows(page, "Δh₂ =").get("sample 1")[3] * input[1], within(1e-4));
  }

  @Test
  void learnedFeedbackGetsTheTransposedUpdateOfItsWeights() {
    String page = explain("--hidden 3 --feedback learned");
    assertThat(rows(page, "∇E₂").get("unit 3")[0])
        .isNotZero()
        .isEqualTo(rows(page, "∇W₂").get("unit 1")[2]);
    assertThat(explain("--hidden 3 --feedback fixed")).doesNotContain("∇E₂");
  }

  @Test
  void slopesAreTheChangesToTheNextStep() {
    String page = explain("--hidden slopes:2 --batch 1 --steps 4");
    Map<String, double[]> x = rows(page, "x, the input");
    assertThat(rows(page, "a₁ =").get("step 3")[2])
        .isCloseTo(x.get("step 4")[0] - x.get("step 3")[0], within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--hidden slopes:2+pool,conv:2+skip --rule lemma",
        "--hidden conv:2+avgpool --sequences yes --rule lemma",
        "--hidden patches:4:2,transformer:4:2 --rule lemma",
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
            "δ₃", "∇W₃", "δ₂", "∇W₂", "δ₁", "∇W₁", gated ? "no derivative" : "whole");
  }

  @ParameterizedTest
  @CsvSource({
    "--hidden 8x128, too large to print",
    "--batch 50, up to 16",
    "--rule backprop --gate step, use lra-fdbk",
    "--recurrent --rule dfa, no way back through the steps",
    "--recurrent --target-steps 2, one move"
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
        .map(line -> line.strip().split("(?<=[0-9]) +"))
        .forEach(
            words ->
                rows.put(
                    words[0],
                    Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray()));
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
