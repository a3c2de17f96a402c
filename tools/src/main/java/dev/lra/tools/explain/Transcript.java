package dev.lra.tools.explain;

import dev.lra.network.Activity;
import dev.lra.network.Connection;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Transforms;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.rule.Trace;
import dev.lra.rule.Trace.Quantity;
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
   * @param again whether it is a δ that a move has made the rule compute again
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
  private final Worksheet page;
  private final Captions captions;
  private final Symbols symbols;
  private final List<String> all;
  private final List<String> going;
  private final List<Entry> entries = new ArrayList<>();

  Transcript(Activity activity, Worksheet page, Captions captions) {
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
    int move = 0;
    for (Entry entry : entries) {
      Layer layer = entry.layer();
      int stages = activity.layer(layer.index()).stages();
      String heading =
          "Layer " + (layer.index() + 1) + (stages > 1 ? " at step " + (entry.stage() + 1) : "");
      if (!entry.again() && !heading.equals(place)) {
        page.heading(heading);

        place = heading;
        move = 0;
      }
      if (entry.quantity() == Quantity.DISPLACEMENT && ++move > 1) {
        page.text(
            Symbols.fill("Move " + move + " starts from the moved h_, and adds to Δh_:", layer));
      }
      String caption =
          entry.again()
              ? "δ_ again for move " + (move + 1) + ", now that the units below have moved"
              : captions.of(entry.quantity(), layer, entry.stage() < stages - 1);
      page.samples(
          Symbols.fill(caption, layer), entry.rows(), entry.value(), layer.shape().units());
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
    Layer shown = network.layers().get(layer);
    entries.add(new Entry(quantity, shown, stage, value.copy(), rows, new ArrayList<>(), again));
  }

  /** Returns what one row adds to the update of each product's parameters. */
  private Map<Parameter, String> termsOf(Layer layer) {
    Map<Parameter, String> terms = new HashMap<>();
    List<Transforms> parts = layer.body().each();
    for (int i = 0; i < parts.size(); i++) {
      for (Connection product : parts.get(i).connections()) {
        // A last product that is as wide as h gets δ unchanged.
        boolean direct = i == parts.size() - 1 && product.output().size() == layer.width();
        String error = direct ? "δ_" : "(δ_ back at this product)";
        String input = symbols.inputOf(layer, i);
        String read =
            product.weights().shape().size() > 2 ? "(each patch of " + input + ")" : input;
        terms.put(product.weights(), error + "·" + read + "ᵀ");
        terms.put(product.bias(), error);
        layer
            .recurrentWeights()
            .ifPresent(v -> terms.put(v, error + "·" + symbols.lastStateOf(layer) + "ᵀ"));
      }
    }
    for (Parameter each : network.pathOf(layer).parameters()) {
      String read = each.shape().size() > 1 ? "·(its input)ᵀ" : "";
      terms.put(each, "(the error at the sum in o_)" + read);
    }
    return terms;
  }

  private void printUpdate(Layer layer, Update update, List<Parameter> feedback) {
    Map<Parameter, String> terms = termsOf(layer);
    for (Parameter each : network.parametersOf(layer)) {
      String formula =
          terms.containsKey(each)
              ? " = " + Symbols.fill(captions.combined(terms.get(each)), layer)
              : "";
      page.parameter("∇" + Symbols.of(each) + formula, each, update.of(each).toMatrix());
      Parameter follower = update.followerOf(each);
      if (follower != null) {
        page.weights(
            "∇%s = ∇%sᵀ, since E learns with its W"
                .formatted(Symbols.of(follower), Symbols.of(each)),
            Products.transposed(update.of(each).toMatrix()));
      }
    }
    feedback.stream()
        .filter(e -> !update.of(e).isEmpty())
        .forEach(e -> page.weights("∇" + Symbols.of(e), update.of(e).toMatrix()));
  }
}
