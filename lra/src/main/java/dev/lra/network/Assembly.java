package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Grows the tree of blocks from a list of layers, and checks that they fit. It takes no memory for
 * weights.
 */
final class Assembly {
  private static final String MIXED =
      "A network that reads sequences needs hidden layers that are all recurrent or of a transformer%s, not %s";

  final List<Layer> layers = new ArrayList<>();

  /**
   * For each layer, the residual block that ends with it, and then the transforms before the next.
   */
  final List<Optional<Residual>> residuals = new ArrayList<>();

  final List<Transforms> tails = new ArrayList<>();

  /** All that is saved of the layers so far. */
  final List<Parameter> state = new ArrayList<>();

  /** The blocks that no skip has gone round yet. */
  private final List<Block> blocks = new ArrayList<>();

  private final boolean eachStep;
  private Extent output;

  /** The kind of the last layer so far. */
  private LayerKind below = Dense.KIND;

  Assembly(Extent input, List<LayerPlan> hidden, boolean eachStep) {
    boolean readsSteps = !hidden.isEmpty() && hidden.get(0).readsSteps();
    require(readsSteps || !eachStep, MIXED, "", hidden);
    // A recurrent layer reads any number of steps, so its input need not tell of them.
    boolean recurrent = readsSteps && !hidden.get(0).isOfTransformer();
    this.eachStep = eachStep;
    this.output = recurrent ? input.withSteps(Math.max(1, input.steps())) : input;
    addAll(hidden);
  }

  private void addAll(List<LayerPlan> hidden) {
    for (int i = 0; i < hidden.size(); i++) {
      boolean convolves = hidden.get(i).convolves() && !eachStep;
      boolean last =
          i == hidden.size() - 1 || (convolves && hidden.get(i + 1).kind.equals(Dense.KIND));
      require(
          !output.hasSteps() || hidden.get(i).readsSteps() || convolves,
          MIXED,
          eachStep ? "" : ", or convolutions",
          hidden);
      List<LayerPlan> plans = hidden.get(i).kind.layersOf(hidden.get(i), output, i == 0);
      for (int j = 0; j < plans.size(); j++) {
        add(plans.get(j), last && j == plans.size() - 1 && !eachStep);
      }
    }
  }

  /** Returns the blocks so far. */
  Chain chain() {
    return new Chain(blocks);
  }

  /** Adds the top layer. */
  Assembly under(int outputs, Head head) {
    require(
        outputs >= (head == Head.SOFTMAX && !output.hasSteps() ? 2 : 1),
        "A network needs at least 2 classes, or 1 number to predict, not %s",
        outputs);
    add(
        new LayerPlan(
            Integer.toString(outputs), below.top(), new Units(outputs, head.activation())),
        false);
    return this;
  }

  /** Adds a layer. If it {@code endsSteps}, the next one reads one row for each sample. */
  private void add(LayerPlan plan, boolean endsSteps) {
    try {
      build(plan, endsSteps);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "Layer " + (layers.size() + 1) + " (" + plan + ") cannot be built: " + e.getMessage(), e);
    }
  }

  private void build(LayerPlan plan, boolean endsSteps) {
    String prefix = "layers." + layers.size() + ".";
    int width = plan.units().width();
    LayerKind kind = eachStep ? plan.kind.causal() : plan.kind;
    Transforms body = withParts(kind.body(prefix, output, width), plan, true, prefix);
    boolean recurrent = kind instanceof Recurrence;
    require(
        !recurrent || plan.parts().stream().noneMatch(Part::isInBody),
        "a recurrent layer takes no norm; leave it out");
    Optional<Parameter> v =
        recurrent
            ? Optional.of(
                Parameter.matrix(prefix + "recurrent.weight", width, body.output().size()))
            : Optional.empty();
    Extent units = recurrent ? Extent.flat(width).withSteps(output.steps()) : body.output();
    require(
        units.hasSteps() || !kind.readsSteps(),
        "it needs steps, and the layer below gives one row for each sample");

    List<Block> branch = plan.hasSkip() ? takeBranch(plan.skip) : new ArrayList<>();
    Transforms path =
        plan.hasSkip()
            ? pathRound(plan.skip, body, units, prefix + "skip.")
            : new Transforms(units);
    Transforms tail = withParts(new Transforms(units), plan, false, prefix);
    if (eachStep) {
      requireCausal(body, tail);
    }
    long kept = kept(plan, body, units, tail) + (recurrent ? 2L * body.output().size() : 0);
    if (endsSteps && tail.output().hasSteps()) {
      tail = tail.then(kind.overSteps(tail.output().withSteps(0)));
    }

    List<Parameter> own = new ArrayList<>(body.parameters());
    v.ifPresent(own::add);
    own.addAll(path.parameters());
    long count = own.stream().mapToLong(Parameter::size).sum();
    own.addAll(body.all(Transform::statistics));
    own.addAll(tail.all(Transform::statistics));
    requireDistinctNames(own);
    state.addAll(own);

    Layer layer =
        new Layer(
            layers.size(),
            plan,
            body,
            v,
            new LayerShape(output, units, tail.output(), count, kept, work(plan, body, units, v)));
    branch.add(layer);
    Optional<Residual> residual =
        plan.hasSkip() ? Optional.of(new Residual(new Chain(branch), path)) : Optional.empty();
    blocks.add(residual.isPresent() ? residual.get() : layer);
    if (!tail.isEmpty()) {
      blocks.add(tail);
    }
    layers.add(layer);
    residuals.add(residual);
    tails.add(tail);
    output = tail.output();
    below = kind;
  }

  private static void requireCausal(Transforms body, Transforms tail) {
    require(
        !body.centresTheBatch(), "a batch norm would mix its steps with later ones; leave it out");
    require(
        tail.output().hasSteps()
            && Stream.concat(body.list.stream(), tail.list.stream())
                .noneMatch(StepPool.class::isInstance),
        "a pool would mix its steps with later ones; leave it out");
  }

  /** Takes out the blocks that a skip round the next layer and {@code span} − 1 others encloses. */
  private List<Block> takeBranch(int span) {
    int first = layers.size() + 1 - span;
    require(
        first >= 0,
        "its skip would go round %s layers, and this is only layer %s; write skip:%<s or less",
        span,
        layers.size() + 1);
    List<Block> branch = new ArrayList<>();
    for (int start = layers.size(); start > first; ) {
      Block block = blocks.remove(blocks.size() - 1);
      int end = start;
      start -= block.layers().size();
      require(
          start >= first,
          "its skip would start at layer %s, inside the skip round layers %s to %s; let it go round all of those, or none",
          first + 1,
          start + 1,
          end);
      branch.add(0, block);
    }
    return branch;
  }

  private Transforms pathRound(int span, Transforms body, Extent units, String prefix) {
    int first = layers.size() + 1 - span;
    List<Transform> passed = new ArrayList<>();
    for (int i = first; i < layers.size(); i++) {
      passed.addAll(layers.get(i).body().list);
      passed.addAll(tails.get(i).list);
    }
    passed.addAll(body.list);
    Extent from = span == 1 ? output : layers.get(first).shape().input();
    require(
        from.hasSteps() == units.hasSteps(),
        "its skip cannot go round the start or the end of the steps");
    return Residual.pathBetween(prefix, from, units, passed);
  }

  private static Transforms withParts(
      Transforms start, LayerPlan plan, boolean inBody, String prefix) {
    Transforms all = start;
    for (Part part : plan.parts()) {
      if (part.isInBody() == inBody) {
        Transform made = part.make(prefix, all.output());
        all = all.then(part.name(), made);
        require(
            made.connections().stream()
                .allMatch(product -> made.parameters().containsAll(product.parameters())),
            "%s would neither train nor save its products; list their weights and biases in parameters()",
            part);
        require(
            inBody || all.parameters().isEmpty(),
            "%s has parameters, which no local loss reaches in the tail; put it in the body",
            part);
      }
    }
    return all;
  }

  /**
   * A body's values can be larger than its units, as before a pool or inside a transformer.
   * Attention also keeps a weight for each head and step, and a convolution along steps keeps each
   * step's window, and its error.
   */
  private static long kept(LayerPlan plan, Transforms body, Extent units, Transforms tail) {
    long values = (3L + tail.list.size()) * units.size();
    for (Transform each : body.list) {
      values += (long) each.output().size() * Math.max(1, 2 * each.connections().size() - 1);
    }
    long windows =
        plan.convolves() && units.hasSteps()
            ? 2L * body.connections().get(0).weights().size() / plan.units().width()
            : 0;
    long shares =
        plan.kind instanceof Transformer.Attention attention
            ? (long) attention.heads() * units.steps()
            : 0;
    return values / 2 + windows + shares;
  }

  /**
   * A product uses each weight at every position and step, and attention compares every two steps.
   */
  private static double work(LayerPlan plan, Transforms body, Extent units, Optional<Parameter> v) {
    double work = (double) units.steps() * v.map(Parameter::size).orElse(0L);
    for (Connection product : body.connections()) {
      Extent out = product.output();
      work += (double) product.weights().size() * out.positions() * Math.max(1, out.steps());
    }
    boolean attends = plan.kind instanceof Transformer.Attention;
    return work + (attends ? 2.0 * units.steps() * units.steps() * units.size() : 0);
  }

  private static void requireDistinctNames(List<Parameter> parameters) {
    Set<String> names = new HashSet<>();
    for (Parameter parameter : parameters) {
      require(
          names.add(parameter.name()),
          "two of its parts would both store %s; keep one of them",
          parameter);
    }
  }
}
