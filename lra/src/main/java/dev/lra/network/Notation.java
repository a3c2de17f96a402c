package dev.lra.network;

import dev.lra.numeric.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A layer as text: its product, then its parts in the order in which they act. */
final class Notation {
  static final String SKIP = "skip";

  private static final int USUAL_SIZE = 3;
  private static final String NUMBER = "([0-9]{1,9})";
  private static final Pattern CONVOLUTION =
      Pattern.compile("conv:" + NUMBER + "(?::" + NUMBER + "(?::" + NUMBER + ")?)?");

  private Notation() {}

  static String write(LayerPlan plan) {
    String product = plan.kind.prefix + plan.units().width();
    if (plan.size > 0 && (plan.size != USUAL_SIZE || plan.stride > 1)) {
      product += ":" + plan.size + (plan.stride > 1 ? ":" + plan.stride : "");
    }
    List<String> words = new ArrayList<>(List.of(product));
    plan.parts().stream().filter(Part::isInBody).forEach(part -> words.add(part.name()));
    if (plan.hasSkip()) {
      words.add(SKIP);
    }
    plan.parts().stream().filter(part -> !part.isInBody()).forEach(part -> words.add(part.name()));
    return String.join("+", words);
  }

  static LayerPlan read(String text, Function<String, Part> parts) {
    String[] words = text.split("\\+", -1);
    LayerPlan plan = product(words[0].strip());
    List<String> asWritten = new ArrayList<>(List.of(plan.toString()));
    for (int i = 1; i < words.length; i++) {
      String word = words[i].strip();
      if (word.equals(SKIP)) {
        plan = plan.withSkip();
        asWritten.add(SKIP);
      } else {
        Part part = parts.apply(word);
        plan = plan.with(part);
        asWritten.add(part.name());
      }
    }
    // A norm that is written after a pool would act before it, which is not what the text says.
    if (!String.join("+", asWritten).equals(plan.toString())) {
      throw new BadInputException(
          "A layer has its norm first, then one skip, then pools and dropout: write " + plan);
    }
    return plan;
  }

  private static LayerPlan product(String word) {
    Matcher convolution = CONVOLUTION.matcher(word);
    if (convolution.matches()) {
      return LayerPlan.convolution(
          new Units(Integer.parseInt(convolution.group(1)), Activation.LINEAR),
          convolution.group(2) == null ? USUAL_SIZE : Integer.parseInt(convolution.group(2)),
          convolution.group(3) == null ? 1 : Integer.parseInt(convolution.group(3)));
    }
    if (word.matches("(rnn|gru):" + NUMBER)) {
      int width = Integer.parseInt(word.substring(word.indexOf(':') + 1));
      return word.startsWith("gru")
          ? LayerPlan.gru(width)
          : LayerPlan.recurrent(new Units(width, Activation.LINEAR));
    }
    if (!word.matches(NUMBER)) {
      throw new BadInputException(
          "'"
              + word
              + "' is no layer: give a width, such as 128, conv:FILTERS[:SIZE[:STRIDE]], rnn:WIDTH or gru:WIDTH, and"
              + " then any parts, as in conv:32+batchnorm+pool");
    }
    return LayerPlan.dense(new Units(Integer.parseInt(word), Activation.LINEAR));
  }
}
