package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A transform as a {@link LayerPlan} names it, such as {@code pool:3}. It makes the transform once
 * the shape of its input is known.
 */
public final class Part {
  /** Batch norm (Ioffe and Szegedy 2015), with a learned scale and shift for each channel. */
  public static final Part BATCH_NORM = inBody("batchnorm", BatchNorm::new);

  /** Layer norm (Ba, Kiros and Hinton 2016), with a learned scale and shift for each channel. */
  public static final Part LAYER_NORM = inBody("layernorm", LayerNorm::new);

  /** The mean of each channel over the whole picture or sequence. */
  public static final Part AVERAGE_OF_ALL = ofAll("avgpool:all", false);

  /** The largest value of each channel in the whole picture or sequence. */
  public static final Part MAX_OF_ALL = ofAll("pool:all", true);

  private static final int USUAL_POOL = 2;

  /** The built-in parts. To add one, add a line. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind(BATCH_NORM),
          new Kind(LAYER_NORM),
          new Kind("pool[:K|:all]", "pool", "pool(:all|:[0-9]{1,9})?", Part::largest),
          new Kind("avgpool[:K|:all]", "avgpool", "avgpool(:all|:[0-9]{1,9})?", Part::average),
          new Kind("dropout:P", "dropout:0.5", "dropout:.*", name -> dropout(Names.number(name))));

  private final String name;
  private final boolean inBody;
  private final BiFunction<String, Extent, Transform> maker;

  private Part(String name, boolean inBody, BiFunction<String, Extent, Transform> maker) {
    if (!name.matches("[^,+\\s]+") || Notation.isSkip(name)) {
      throw new BadInputException(
          "A part cannot be called '" + name + "': use a word without a comma, a plus or a space");
    }
    this.name = name;
    this.inBody = inBody;
    this.maker = maker;
  }

  /**
   * Makes a part of your own that acts before f, as a norm does. It may have parameters.
   *
   * @param name what a model stores it as
   * @param maker takes the start of its parameters' names, such as {@code layers.0.}, and the shape
   *     of its input. It refuses a shape with {@link IllegalArgumentException}.
   */
  public static Part inBody(String name, BiFunction<String, Extent, Transform> maker) {
    return new Part(name, true, maker);
  }

  /**
   * As {@link #inBody}, for a part that acts after g and the skip, as a pool does. It cannot have
   * parameters, since it comes after the z that the layer's local loss judges.
   */
  public static Part inTail(String name, BiFunction<String, Extent, Transform> maker) {
    return new Part(name, false, maker);
  }

  /** Returns the largest value of each square of that size in a picture, or of so many steps. */
  public static Part maxPool(int size) {
    return pool("pool", size, true);
  }

  /** Returns the mean of each square of that size in a picture, or of so many steps. */
  public static Part averagePool(int size) {
    return pool("avgpool", size, false);
  }

  /** Returns dropout (Srivastava et al. 2014), which zeroes each value with this probability. */
  public static Part dropout(float probability) {
    if (!(probability >= 0 && probability < 1)) {
      throw new BadInputException(
          "Dropout needs a probability from 0 to below 1, not " + probability);
    }
    return inTail(
        "dropout:" + Names.text(probability), (prefix, input) -> new Dropout(input, probability));
  }

  /** Returns the name under which a model stores this part. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }

  /** Returns one of each kind of built-in part. */
  public static List<Part> builtIn() {
    return KINDS.stream().map(kind -> named(kind.example())).toList();
  }

  /** Returns the built-in part of that name, or throws {@link IllegalArgumentException}. */
  public static Part named(String name) {
    for (Kind kind : KINDS) {
      if (name.matches(kind.pattern())) {
        return kind.reader().apply(name);
      }
    }
    throw new BadInputException(
        "There is no part '%s': choose from %s".formatted(name, String.join(", ", usages())));
  }

  /**
   * Returns how each built-in part is written, such as {@code dropout:P}, in an order that a layer
   * may have: those of the body, the skip, and those of the tail.
   */
  public static List<String> usages() {
    return Stream.of(usages(true), Stream.of(Notation.SKIP + "[:N]"), usages(false))
        .flatMap(Function.identity())
        .toList();
  }

  private static Stream<String> usages(boolean inBody) {
    return KINDS.stream().filter(kind -> named(kind.example()).inBody == inBody).map(Kind::usage);
  }

  boolean isInBody() {
    return inBody;
  }

  Transform make(String prefix, Extent input) {
    return maker.apply(prefix, input);
  }

  private static Part pool(String word, int size, boolean largest) {
    if (size < 1) {
      throw new BadInputException("A pool needs a size of at least 1, not " + size);
    }
    return inTail(
        size == USUAL_POOL ? word : word + ":" + size,
        (prefix, input) ->
            input.hasSteps()
                ? new StepPool(input, size, largest)
                : new Pool(input, size, size, largest));
  }

  private static Part ofAll(String name, boolean largest) {
    return inTail(
        name,
        (prefix, input) -> {
          if (!input.hasSteps()) {
            return new Pool(input, input.height(), input.width(), largest);
          }
          return largest ? new MaxOfSteps(input.withSteps(0)) : new MeanOfSteps(input.withSteps(0));
        });
  }

  private static Part largest(String name) {
    return name.equals(MAX_OF_ALL.name) ? MAX_OF_ALL : maxPool(side(name));
  }

  private static Part average(String name) {
    return name.equals(AVERAGE_OF_ALL.name) ? AVERAGE_OF_ALL : averagePool(side(name));
  }

  private static int side(String name) {
    int colon = name.indexOf(':');
    return colon < 0 ? USUAL_POOL : Integer.parseInt(name.substring(colon + 1));
  }

  /**
   * A kind of part.
   *
   * @param usage how the help writes it
   * @param example a name that it reads
   * @param pattern a regular expression for its names
   * @param reader makes the part from such a name
   */
  private record Kind(String usage, String example, String pattern, Function<String, Part> reader) {
    Kind(Part only) {
      this(only.name, only.name, Pattern.quote(only.name), name -> only);
    }
  }
}
