package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Checks lines such as {@code h₁ = 2 × 0.3 = 0.6} against what {@code explain} has printed. The
 * arithmetic must hold, its operands must be on the page, and so must the result, under that name.
 * A name in brackets is of a value on the way, which the page does not have.
 */
final class HandSums {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?(e-?[0-9]+)?");
  private static final String PROGRAM =
      """
      import static java.lang.Math.*;
      public class Sum {
        static double sigmoid(double h) { return 1 / (1 + exp(-h)); }
        public static void main(String[] args) { %s }
      }
      """;

  private HandSums() {}

  static void check(String block, String printed, Programs programs) throws Exception {
    List<String[]> lines = block.replace('−', '-').lines().map(l -> l.split(" += ", 3)).toList();
    List<String> values = evaluate(lines.stream().map(line -> line[1]).toList(), programs);
    List<Double> known = new ArrayList<>(List.of(1.0, 2.0, 3.0));
    numbersIn(printed).forEach(number -> known.add(Math.abs(number)));
    for (int i = 0; i < lines.size(); i++) {
      String name = lines.get(i)[0];
      double result = Double.parseDouble(lines.get(i)[2]);
      assertThat(Double.parseDouble(values.get(i)))
          .as("the arithmetic of %s", name)
          .isCloseTo(result, within(2e-4));
      assertThat(numbersIn(lines.get(i)[1]).stream().map(Math::abs))
          .as("the operands of %s", name)
          .isSubsetOf(known);
      if (!name.startsWith("(")) {
        assertThat(numbersUnder(name, printed)).as("the result of %s", name).contains(result);
      }
      known.add(Math.abs(result));
    }
  }

  private static List<String> evaluate(List<String> sums, Programs programs) throws Exception {
    String statements =
        sums.stream()
            .map(sum -> sum.replace('×', '*').replaceAll("([0-9.]+|\\([^()]*\\))²", "pow($1, 2)"))
            .map(sum -> "System.out.println(" + sum.replace("√", "sqrt") + ");")
            .collect(Collectors.joining());
    return Programs.run(programs.compile(Map.of("Sum.java", PROGRAM.formatted(statements))), "Sum");
  }

  /** Returns the numbers of every matrix whose caption begins with that name. */
  private static List<Double> numbersUnder(String name, String printed) {
    return Pattern.compile("(?m)^" + Pattern.quote(name) + "[ ,].*((\\R .*)+)")
        .matcher(printed)
        .results()
        .flatMap(match -> numbersIn(match.group(1)).stream())
        .toList();
  }

  private static List<Double> numbersIn(String text) {
    return NUMBER.matcher(text).results().map(match -> Double.valueOf(match.group())).toList();
  }
}
