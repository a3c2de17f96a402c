package dev.lra.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuiteTest {
  @ParameterizedTest
  @ValueSource(strings = {"-l", "Product", "tanh$", "adam -f 1", "-prof gc", "-rf json"})
  void aFlagOrAPatternOfJmhGoesToJmh(String line) {
    assertThat(Suite.isMeantBy(words(line))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "scaling", "gemm rules", "--smoke", "-h", "gemn", "(", "--rounds -1"})
  void groupsAndMistakesGoToTheTables(String line) {
    assertThat(Suite.isMeantBy(words(line))).isFalse();
  }

  private static List<String> words(String line) {
    return Stream.of(line.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
