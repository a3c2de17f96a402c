package dev.lra.network;

import static dev.lra.network.Names.whole;
import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Names.Spelling;
import dev.lra.numeric.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A layer as text: its kind, then its parts in the order in which they act. */
final class Notation {
  static final Spelling<Integer> SKIP = new Spelling<>("skip[:N]", word -> whole(word, 1, 1));

  private static final int USUAL_FILTER = 3;
  private static final String POOL = "(avg)?pool(:([0-9]+|all))?";
  private static final String NORM = " *(batch|layer)norm *";

  /** The kinds of layer, whose first number is the width. To add one, add a line. */
  private static final List<Spelling<LayerKind>> KINDS =
      List.of(
          new Spelling<>("WIDTH", word -> Dense.KIND),
          new Spelling<>("conv:FILTERS[:SIZE[:STRIDE]]", word -> filters(word, false)),
          new Spelling<>("slopes:FILTERS[:SIZE[:STRIDE]]", word -> filters(word, true)),
          new Spelling<>("rnn:WIDTH", word -> Recurrence.ELMAN),
          new Spelling<>("gru:WIDTH", word -> Recurrence.GRU),
          two("transformer:WIDTH:HEADS", Transformer.Pair::new),
          two("attention:WIDTH:HEADS", heads -> new Transformer.Attention(heads, false)),
          new Spelling<>("feedforward:WIDTH", word -> new Transformer.FeedForward()),
          two("embed:WIDTH:PLACES", Transformer.Embedding::new),
          two("patches:WIDTH:SIDE", Transformer.PatchEmbedding::new));

  private Notation() {}

  static String write(LayerPlan plan) {
    List<String> words = new ArrayList<>(List.of(plan.word));
    plan.parts().stream().filter(Part::isInBody).forEach(part -> words.add(part.name()));
    if (plan.skip > (plan.kind.isResidual() ? 1 : 0)) {
      words.add(skipOf(plan));
    }
    plan.parts().stream().filter(part -> !part.isInBody()).forEach(part -> words.add(part.name()));
    return String.join("+", words);
  }

  static LayerPlan read(String text, Function<String, Part> parts) {
    String[] words = text.split("\\+", -1);
    LayerPlan plan = start(words[0].strip());
    List<String> asWritten = new ArrayList<>(List.of(plan.toString()));
    for (int i = 1; i < words.length; i++) {
      String word = words[i].strip();
      if (isSkip(word)) {
        require(SKIP.fits(word), "'%s' needs the number of layers to go round, as in skip:2", word);
        plan = plan.withSkip(SKIP.reader().apply(word));
        asWritten.add(skipOf(plan));
      } else {
        Part part = parts.apply(word);
        // A pool that is written before a norm joins the body, which leaves the norm less to do.
        boolean joinsBody =
            part.name().matches(POOL) && Stream.of(words).skip(i).anyMatch(w -> w.matches(NORM));
        plan = plan.with(joinsBody ? Part.inBody(part.name(), part::make) : part);
        asWritten.add(part.name());
      }
    }
    // A norm that is written after dropout would act before it, which is not what the text says.
    require(
        String.join("+", asWritten).equals(plan.toString()),
        "A layer has its norm before one skip, and its dropout after both: write %s",
        plan);
    return plan;
  }

  static boolean isSkip(String word) {
    return word.matches("skip(:.*)?");
  }

  private static String skipOf(LayerPlan plan) {
    return plan.skip == 1 ? "skip" : "skip:" + plan.skip;
  }

  private static LayerPlan start(String word) {
    LayerKind kind = Names.read(word, KINDS).orElseThrow(() -> noLayer(word));
    int width = whole(word, kind.equals(Dense.KIND) ? 0 : 1, 0);
    return new LayerPlan(shortest(word), kind, new Units(width, Activation.LINEAR));
  }

  /** Leaves out leading zeros, and a convolution's stride and size if they are the usual ones. */
  private static String shortest(String word) {
    return word.replaceAll("\\b0+(?=[0-9])", "")
        .replaceFirst("^((conv|slopes):[0-9]+:[0-9]+):1$", "$1")
        .replaceFirst("^((conv|slopes):[0-9]+):" + USUAL_FILTER + "$", "$1");
  }

  private static BadInputException noLayer(String word) {
    return BadInputException.of(
        "'%s' is no layer: give a width, such as 128, or one of %s, and then any parts, as in conv:32+batchnorm+pool",
        word, KINDS.stream().skip(1).map(Spelling::usage).collect(Collectors.joining(", ")));
  }

  /** Returns the spelling of a kind that has one number after its width. */
  private static Spelling<LayerKind> two(String usage, Function<Integer, LayerKind> kind) {
    return new Spelling<>(usage, word -> kind.apply(whole(word, 2, 0)));
  }

  private static LayerKind filters(String word, boolean slopes) {
    return new Convolutional.Kind(whole(word, 2, USUAL_FILTER), whole(word, 3, 1), slopes);
  }
}
