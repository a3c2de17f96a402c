package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Names.Spelling;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A transform as a {@link LayerPlan} names it, such as {@code pool:3}. It makes the transform once
 * the shape of its input is known.
 */
public final class Part {
  /** Batch norm (Ioffe and Szegedy 2015), with a learned scale and shift for each channel. */
  static final Part BATCH_NORM = inBody("batchnorm", BatchNorm::new);

  /** Layer norm (Ba, Kiros and Hinton 2016), likewise. */
  static final Part LAYER_NORM = inBody("layernorm", LayerNorm::new);

  private static final int USUAL_POOL = 2;

  /** The built-in parts, with those of the body first. To add one, add a line. */
  private static final List<Spelling<Part>> KINDS =
      List.of(
          new Spelling<>("batchnorm", name -> BATCH_NORM),
          new Spelling<>("layernorm", name -> LAYER_NORM),
          new Spelling<>("pool[:K|:all]", name -> pool(name, true)),
          new Spelling<>("avgpool[:K|:all]", name -> pool(name, false)),
          new Spelling<>("dropout:P", name -> dropout(Names.number(name))));

  private final String name;
  private final boolean inBody;
  private final BiFunction<String, Extent, Transform> maker;

  private Part(String name, boolean inBody, BiFunction<String, Extent, Transform> maker) {
    require(
        name.matches("[^,+\\s]+") && !Notation.isSkip(name),
        "A part cannot be called '%s': use a word without a comma, a plus or a space",
        name);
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

  /** Returns dropout (Srivastava et al. 2014), which zeroes each value with this probability. */
  public static Part dropout(float probability) {
    require(
        probability >= 0 && probability < 1,
        "Dropout needs a probability from 0 to below 1, not %s",
        probability);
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
    return KINDS.stream().map(Spelling::example).toList();
  }

  /** Returns the built-in part of that name, or throws {@link IllegalArgumentException}. */
  public static Part named(String name) {
    return Names.read(name, KINDS)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "There is no part '%s': choose from %s", name, String.join(", ", usages())));
  }

  /**
   * Returns how each built-in part is written, such as {@code dropout:P}, in an order that a layer
   * may have: those of the body, the skip, and those of the tail.
   */
  public static List<String> usages() {
    List<String> usages = new ArrayList<>(KINDS.stream().map(Spelling::usage).toList());
    usages.add((int) builtIn().stream().filter(Part::isInBody).count(), Notation.SKIP.usage());
    return usages;
  }

  boolean isInBody() {
    return inBody;
  }

  Transform make(String prefix, Extent input) {
    return maker.apply(prefix, input);
  }

  /** A pool covers squares of a picture, or steps of a sequence. */
  private static Part pool(String name, boolean largest) {
    if (name.endsWith(":all")) {
      return inTail(
          name,
          (prefix, in) ->
              in.hasSteps()
                  ? new StepPool(in, StepPool.ALL, largest)
                  : Pool.of(in, in.height(), in.width(), largest));
    }
    int size = Names.whole(name, 1, USUAL_POOL);
    require(size >= 1, "A pool needs a size of at least 1, not %s", size);
    return inTail(
        (largest ? "pool" : "avgpool") + (size == USUAL_POOL ? "" : ":" + size),
        (prefix, in) ->
            in.hasSteps() ? new StepPool(in, size, largest) : Pool.of(in, size, size, largest));
  }
}
