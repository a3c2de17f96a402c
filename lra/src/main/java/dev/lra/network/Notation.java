package dev.lra.network;

import dev.lra.numeric.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A layer as text: its kind, then its parts in the order in which they act. */
final class Notation {
  static final String SKIP = "skip";

  /**
   * A pool that is written before a norm joins the body, which leaves the norm and f less to do.
   */
  private static final String POOL = "(avg)?pool(:([0-9]+|all))?";

  private static final String NORM = " *(batch|layer)norm *";
  private static final String NUMBER = ":[0-9]{1,9}";

  /** The kinds of layer. To add one, add a line. */
  private static final List<Entry> KINDS =
      List.of(
          new Entry(
              "conv:FILTERS[:SIZE[:STRIDE]]",
              "conv(" + NUMBER + "){1,3}",
              sizes -> filters(sizes, false)),
          new Entry(
              "slopes:FILTERS[:SIZE[:STRIDE]]",
              "slopes(" + NUMBER + "){1,3}",
              sizes -> filters(sizes, true)),
          new Entry("rnn:WIDTH", "rnn" + NUMBER, sizes -> Recurrence.Kind.ELMAN),
          new Entry("gru:WIDTH", "gru" + NUMBER, sizes -> Recurrence.Kind.GRU),
          two("transformer:WIDTH:HEADS", Transformer.Pair::new),
          two("attention:WIDTH:HEADS", heads -> new Transformer.Attention(heads, false)),
          new Entry(
              "feedforward:WIDTH", "feedforward" + NUMBER, sizes -> new Transformer.FeedForward()),
          two("embed:WIDTH:PLACES", Transformer.Embedding::new),
          two("patches:WIDTH:SIDE", Transformer.PatchEmbedding::new));

  private Notation() {}

  static String write(LayerPlan plan) {
    List<String> words = new ArrayList<>(List.of(plan.kind.text(plan.units().width())));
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
        plan = plan.withSkip(span(word));
        asWritten.add(skipOf(plan));
      } else {
        Part part = parts.apply(word);
        if (part.name().matches(POOL)) {
          boolean beforeNorm = Stream.of(words).skip(i).anyMatch(later -> later.matches(NORM));
          part =
              beforeNorm
                  ? Part.inBody(part.name(), part::make)
                  : Part.inTail(part.name(), part::make);
        }
        plan = plan.with(part);
        asWritten.add(part.name());
      }
    }
    // A norm that is written after dropout would act before it, which is not what the text says.
    if (!String.join("+", asWritten).equals(plan.toString())) {
      throw new BadInputException(
          "A layer has its norm before one skip, and its dropout after both: write " + plan);
    }
    return plan;
  }

  static boolean isSkip(String word) {
    return word.equals(SKIP) || word.startsWith(SKIP + ":");
  }

  private static String skipOf(LayerPlan plan) {
    return plan.skip == 1 ? SKIP : SKIP + ":" + plan.skip;
  }

  private static int span(String word) {
    if (!word.matches(SKIP + "(" + NUMBER + ")?")) {
      throw new BadInputException(
          "'" + word + "' needs the number of layers to go round, as in skip:2");
    }
    return word.equals(SKIP) ? 1 : numbers(word).get(0);
  }

  private static LayerPlan start(String word) {
    if (word.matches("[0-9]{1,9}")) {
      return LayerPlan.dense(new Units(Integer.parseInt(word), Activation.LINEAR));
    }
    for (Entry entry : KINDS) {
      if (word.matches(entry.pattern())) {
        List<Integer> sizes = numbers(word);
        return new LayerPlan(entry.kind().apply(sizes), new Units(sizes.get(0), Activation.LINEAR));
      }
    }
    throw new BadInputException(
        "'%s' is no layer: give a width, such as 128, or one of %s, and then any parts, as in conv:32+batchnorm+pool"
            .formatted(word, KINDS.stream().map(Entry::usage).collect(Collectors.joining(", "))));
  }

  private static List<Integer> numbers(String word) {
    return Stream.of(word.split(":", -1)).skip(1).map(Integer::valueOf).toList();
  }

  /** Returns the entry of a kind that has one number after its width. */
  private static Entry two(String usage, IntFunction<LayerKind> kind) {
    String word = usage.substring(0, usage.indexOf(':'));
    return new Entry(usage, word + NUMBER + NUMBER, sizes -> kind.apply(sizes.get(1)));
  }

  private static LayerKind filters(List<Integer> sizes, boolean slopes) {
    return new Convolutional.Kind(
        sizes.size() > 1 ? sizes.get(1) : Convolutional.Kind.USUAL_SIZE,
        sizes.size() > 2 ? sizes.get(2) : 1,
        slopes);
  }

  /**
   * How a kind is written, and what makes it from the numbers after its word. The first is the
   * width.
   */
  private record Entry(String usage, String pattern, Function<List<Integer>, LayerKind> kind) {}
}
