package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.List;

/**
 * The layers of a transformer (Vaswani et al. 2017), with the norm first in each branch:
 *
 * <pre>
 *   x ← input·W + place                      embed, or patches
 *   x ← x + attention(norm(x))·W             attention
 *   x ← x + gelu(norm(x)·W₁)·W₂              feedforward
 *   h = norm(x)·W                            the top layer, on each step or on their mean
 * </pre>
 *
 * <p>Each line is one layer, whose branch has one target.
 */
sealed interface Transformer extends LayerKind {
  @Override
  default boolean readsSteps() {
    return true;
  }

  @Override
  default boolean hasOwnFunctions() {
    return true;
  }

  @Override
  default Transform overSteps(Extent row) {
    return new StepPool(row, StepPool.ALL, /* largest= */ false);
  }

  /** The top layer begins with a norm, since the sum of the branches has no scale of its own. */
  @Override
  default LayerKind top() {
    return (prefix, input, width) -> normed(prefix, input).then(new Dense(prefix, input, width));
  }

  /** A product for each step, and a learned row for its place. A symbol is a one-hot step. */
  record Embedding(int places) implements Transformer {
    public Embedding {
      require(places >= 1, "An embedding needs at least 1 place, not %s", places);
    }

    @Override
    public Transforms body(String prefix, Extent input, int width) {
      require(input.hasSteps(), "it needs sequences or pictures, and gets one row for each sample");
      return after(new Transforms(input), prefix, width);
    }

    Transforms after(Transforms start, String prefix, int width) {
      Dense product = new Dense(prefix, start.output(), width);
      return start.then(product).then(new Places(prefix, product.output().withSteps(places)));
    }
  }

  /** The same for the squares of a picture, which become the steps (Dosovitskiy et al. 2021). */
  record PatchEmbedding(int side) implements Transformer {
    public PatchEmbedding {
      require(side >= 1, "A patch needs a side of at least 1, not %s", side);
    }

    @Override
    public Transforms body(String prefix, Extent input, int width) {
      Patches patches = new Patches(input, side);
      return new Embedding(patches.output().steps())
          .after(new Transforms(input).then(patches), prefix, width);
    }

    @Override
    public boolean readsPictures() {
      return true;
    }
  }

  /** A residual layer that begins with a norm. It gets an embedding below it where it needs one. */
  sealed interface Branch extends Transformer {
    /** A picture is cut into at most so many squares along each side, unless a size is given. */
    int USUAL_CUTS = 8;

    @Override
    default boolean isResidual() {
      return true;
    }

    @Override
    default List<LayerPlan> layersOf(LayerPlan entry, Extent input, boolean first) {
      if (input.hasSteps() && !first) {
        return List.of(entry);
      }
      int width = entry.units().width();
      int side = (Math.max(input.height(), input.width()) - 1) / USUAL_CUTS + 1;
      String embedding =
          input.hasSteps() || input.isFlat()
              ? "embed:" + width + ":" + Math.max(1, input.steps())
              : "patches:" + width + ":" + side;
      return List.of(LayerPlan.parse(embedding), entry);
    }
  }

  /** Lets each step read the others. If {@code masked}, it reads no later one. */
  record Attention(int heads, boolean masked) implements Branch {
    @Override
    public LayerKind causal() {
      return new Attention(heads, true);
    }

    @Override
    public Transforms body(String prefix, Extent input, int width) {
      SelfAttention attention = new SelfAttention(prefix, input, width, heads, masked);
      return normed(prefix, input)
          .then(attention)
          .then(new Dense(prefix + "out.", attention.output(), width));
    }
  }

  /** Works on each step alone, through four times as many GELU units. */
  record FeedForward() implements Branch {
    @Override
    public Transforms body(String prefix, Extent input, int width) {
      Dense up = new Dense(prefix + "up.", input, (int) Math.min(Integer.MAX_VALUE, 4L * width));
      return normed(prefix, input)
          .then(up)
          .then(new InnerUnits(up.output(), Activation.GELU))
          .then(new Dense(prefix + "down.", up.output(), width));
    }
  }

  /** Short for attention and then a feed-forward layer, which gets the entry's parts. */
  record Pair(int heads) implements Branch {
    @Override
    public List<LayerPlan> layersOf(LayerPlan entry, Extent input, boolean first) {
      Units units = entry.units();
      LayerPlan attention =
          LayerPlan.parse("attention:" + units.width() + ":" + heads)
              .withUnits(units.activation(), units.gate());
      List<LayerPlan> layers = new ArrayList<>(Branch.super.layersOf(attention, input, first));
      layers.add(entry.as("feedforward:" + units.width(), new FeedForward()));
      return layers;
    }

    @Override
    public Transforms body(String prefix, Extent input, int width) {
      throw new IllegalStateException("Only the layers that it stands for have bodies");
    }
  }

  private static Transforms normed(String prefix, Extent input) {
    return new Transforms(input).then(new LayerNorm(prefix, input));
  }
}
