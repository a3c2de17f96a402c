package dev.lra.tools.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.tools.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code lra verify} passes right code on any network, and says so when a claim fails. */
class VerifyCommandTest {
  @Test
  void everyClaimHoldsForEveryKindOfUnit() {
    Printed printed = verify("--hidden 2x4 --features 3 --steps 3");
    assertThat(printed.status()).isZero();
    assertThat(printed.out())
        .contains("hardtanh; linear", "tanh under soft-lwta", "sigmoid under bernoulli");
    assertThat(printed.out().lines().filter(line -> line.endsWith(" holds")))
        .hasSameSizeAs(Claims.ALL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--hidden 1 --features 1 --classes 2 --batch 1 --steps 1",
        "--hidden none",
        "--hidden conv:2+pool,conv:3:3:2+skip:2,4,4+skip:2 --activation tanh --gate none",
        "--hidden rnn:3,gru:4+skip:2 --activation tanh --gate none",
        "--hidden 2x4 --init zero --activation relu",
        "--hidden 12x3 --activation sigmoid --init normal:0.025 --gate none",
        "--hidden 6,4 --activation tanh,relu --gate lwta,none --block-size 3 --seed 7"
      })
  void unusualNetworksRaiseNoFalseAlarm(String flags) {
    Printed printed = verify(flags);
    assertThat(printed.status()).as(printed.out()).isZero();
  }

  @Test
  void aClaimThatNeedsADerivativeIsNotCountedAsHoldingWithoutOne() {
    assertThat(verify("--hidden 4 --activation tanh --gate step").out())
        .containsPattern("backprop is the gradient of the loss[ -]+does not apply")
        .containsPattern("lra-fdbk's updates .* holds");
  }

  @Test
  void theRuleOfGradientTakesItsOwnFlags() {
    String pc = "--hidden 2x4 --activation tanh --gate none --gradient pc --pc-steps 400";
    assertThat(verify(pc + " --pc-predictions fixed").out())
        .containsPattern("pc is the gradient of the loss .* holds");
    assertThat(verify(pc).out()).containsPattern("pc is the gradient of the loss .* FAILS");
    assertThat(verify("--pc-steps 400").status()).isEqualTo(2);
  }

  @Test
  void anErrorAboveTheToleranceEndsWithStatus1AndItsPlace() {
    Printed printed = verify("--hidden 4 --activation tanh --gate none --tolerance 1e-12");
    assertThat(printed.status()).isEqualTo(1);
    assertThat(printed.out())
        .contains("FAILS")
        .containsPattern("the loss, with tanh: \\S+ in layers");
    assertThat(printed.err()).startsWith("A claim failed");
  }

  @ParameterizedTest
  @CsvSource({
    "--hidden 10 --gate lwta, use a width of 12",
    "--activation tanh --gate bernoulli, use the activation sigmoid",
    "--classes 1, --classes cannot be '1'"
  })
  void aNetworkThatCannotBeMadeIsRefused(String flags, String remedy) {
    Printed printed = verify(flags);
    assertThat(printed.status()).isEqualTo(2);
    assertThat(printed.err()).contains(remedy).hasLineCount(1);
    assertThat(printed.out()).isEmpty();
  }

  private static Printed verify(String flags) {
    return Printed.of(("verify " + flags).split(" "));
  }
}
