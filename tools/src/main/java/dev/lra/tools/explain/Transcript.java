package dev.lra.tools.explain;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps what a rule shows, and prints it in that order with the updates that follow from it. */
final class Transcript implements Trace {
  /**
   * One value that the rule showed.
   *
   * @param rows the name of each of its rows
   * @param stopped those of them that the ε test stopped next
   * @param again whether it is a δ that a target step has made the rule compute again
   */
  private record Entry(
      Quantity quantity,
      Layer layer,
      int stage,
      Matrix value,
      List<String> rows,
      List<String> stopped,
      boolean again) {}

  private final Activity activity;
  private final Network network;
  private final Page page;
  private final Captions captions;
  private final Symbols symbols;
  private final List<String> all;
  private final List<String> going;
  private final List<Entry> entries = new ArrayList<>();

  Transcript(Activity activity, Page page, Captions captions) {
    this.page = page;
    this.activity = activity;
    this.network = activity.network();
    this.captions = captions;
    this.symbols = new Symbols(network);
    this.all = page.namesOf(activity.top().output().rows());
    this.going = new ArrayList<>(all);
  }

  /** Returns a layer's feedback matrices, out of a rule's state. */
  static List<Parameter> feedbackOf(Layer layer, List<Parameter> state) {
    return state.stream()
        .filter(each -> each.name().matches("layers\\." + layer.index() + "\\..*feedback"))
        .toList();
  }

  @Override
  public void record(Quantity quantity, int layer, Matrix value) {
    add(quantity, layer, 0, value, false);
  }

  @Override
  public void recordAt(Quantity quantity, int layer, int stage, Matrix value) {
    add(quantity, layer, stage, value, false);
  }

  @Override
  public void recomputed(int layer, Matrix delta) {
    add(Quantity.DELTA, layer, 0, delta, true);
  }

  @Override
  public void stopped(int layer, int sample) {
    going.remove(all.get(sample));
    entries.get(entries.size() - 1).stopped().add(all.get(sample));
  }

  void print(Update update, List<Parameter> state) {
    String place = "";
    int step = 0;
    for (Entry entry : entries) {
      Layer layer = entry.layer();
      int stages = activity.layer(layer.index()).stages();
      String heading =
          "Layer " + (layer.index() + 1) + (stages > 1 ? " at t = " + (entry.stage() + 1) : "");
      if (!entry.again() && !heading.equals(place)) {
        page.heading(heading);
        printWay(layer);
        place = heading;
        step = 0;
      }
      if (entry.quantity() == Quantity.DISPLACEMENT && ++step > 1) {
        page.text(
            symbols.fill(
                "Step k = " + step + " starts from the moved h^, and adds to Δh^:", layer));
      }
      String caption =
          entry.again()
              ? "δ^ again for step k = " + (step + 1) + ", now that the units below have moved"
              : captions.of(entry.quantity(), layer, entry.stage() < stages - 1);
      page.samples(
          symbols.fill(caption, layer), entry.rows(), entry.value(), layer.shape().units());
      if (!entry.stopped().isEmpty()) {
        page.text(
            "The ε test stops "
                + String.join(", ", entry.stopped())
                + ": no update from here down.");
      }
      if (entry.quantity() == Quantity.DELTA && entry.stage() == 0 && !entry.again()) {
        printUpdate(layer, update, feedbackOf(layer, state));
      }
    }
  }

  private void add(Quantity quantity, int layer, int stage, Matrix value, boolean again) {
    int inLayer = activity.layer(layer).preActivation().rows();
    List<String> names = network.hasSteps() ? page.namesOf(inLayer) : going;
    List<String> rows =
        List.copyOf(names.subList(stage * value.rows(), (stage + 1) * value.rows()));
    entries.add(
        new Entry(
            quantity,
            network.layers().get(layer),
            stage,
            value.copy(),
            rows,
            new ArrayList<>(),
            again));
  }

  /** Says what else an error meets on its way down to a layer. */
  private void printWay(Layer layer) {
    for (Layer last : network.layers()) {
      if (network
          .residualEndingWith(last)
          .filter(block -> block.first() == layer.index() + 1)
          .isPresent()) {
        page.text(
            symbols.fill(
                    "An error that comes down from the layer above is joined by the one that reached the sum in o^",
                    last)
                + (network.pathOf(last).isEmpty() ? "." : ", back through the projection."));
      }
    }
    if (network.readsWindows() && layer.index() < network.hiddenLayers().size()) {
      page.text(
          "The error goes back through the whole body above: through each weight by its own Wᵀ or E, and through a norm, softmax or gelu by its true derivative. Where there is an E, the error of attention's Q takes stand-in keys, made with E in place of W, since zero keys would pass nothing on.");
    }
    if (!network.tailOf(layer).isEmpty()) {
      page.text("On its way here, the error also goes back through the parts after z.");
    }
  }

  private void printUpdate(Layer layer, Update update, List<Parameter> feedback) {
    Map<Parameter, String> terms = new HashMap<>();
    layer
        .body()
        .leadingProduct()
        .ifPresent(
            product -> {
              // A body that is one product as wide as h passes δ back unchanged.
              boolean direct =
                  activity.layer(layer.index()).body().outputs().size() == 1
                      && product.output().size() == layer.width();
              String error = direct ? "δ^" : "δa^";
              if (!direct) {
                page.text(
                    symbols.fill(
                        "δa^ is δ^, taken back through the rest of the body to its products.",
                        layer));
              }
              String patches = layer.plan().readsPictures() ? "each patch of " : "";
              terms.put(
                  product.weights(),
                  error + "·(" + patches + symbols.inputOf(layer.index()) + ")ᵀ");
              terms.put(product.bias(), error);
              layer
                  .recurrentWeights()
                  .ifPresent(v -> terms.put(v, error + "·(" + symbols.lastStateOf(layer) + ")ᵀ"));
            });
    network
        .pathOf(layer)
        .parameters()
        .forEach(
            each ->
                terms.put(
                    each,
                    "(the error at the sum in o^)"
                        + (each.shape().size() > 1 ? "·(its input)ᵀ" : "")));
    for (Parameter each : network.parametersOf(layer)) {
      String formula =
          terms.containsKey(each)
              ? " = " + symbols.fill(captions.combined(terms.get(each)), layer)
              : "";
      page.parameter("∇" + Symbols.of(each) + formula, each, update.of(each).toMatrix());
    }
    feedback.stream()
        .filter(e -> !update.of(e).isEmpty())
        .forEach(e -> page.weights("∇" + Symbols.of(e), update.of(e).toMatrix()));
  }
}
