package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a rule asks of the optimiser: a direction for each parameter that should change. */
public final class Update {
  private final Map<Parameter, Direction> directions = new HashMap<>();
  private final Map<Layer, LayerUpdate> layers = new HashMap<>();
  private final Map<Parameter, Parameter> followers = new HashMap<>();
  private final List<Parameter> parameters = new ArrayList<>();
  private final List<Parameter> readOnly = Collections.unmodifiableList(parameters);
  private final Trace trace;

  /** Makes an empty update. */
  public Update() {
    this(Trace.NONE);
  }

  /** Makes an empty update, and shows {@code trace} how rules fill it. */
  public Update(Trace trace) {
    this.trace = trace;
  }

  /** Returns the direction of one parameter. While it is empty, the parameter stays as it is. */
  public Direction of(Parameter parameter) {
    Direction direction = directions.get(parameter);
    if (direction == null) {
      direction = new Direction(parameter.values().rows(), parameter.values().columns());
      directions.put(parameter, direction);
      parameters.add(parameter);
    }
    return direction;
  }

  /** Returns the directions of all of a layer's parameters together. */
  public LayerUpdate of(Layer layer) {
    LayerUpdate ofLayer = layers.get(layer);
    if (ofLayer == null) {
      ofLayer = new LayerUpdate(layer, this);
      layers.put(layer, ofLayer);
    }
    return ofLayer;
  }

  /** Asks that from now on {@code feedback} takes every step of {@code weights}, transposed. */
  public void follow(Parameter weights, Parameter feedback) {
    followers.put(weights, feedback);
  }

  /** Returns the E that {@linkplain #follow follows} these weights, or null if none does. */
  @SuppressWarnings("exports") // Callers need not have the annotation on their module path.
  public @Nullable Parameter followerOf(Parameter weights) {
    return followers.get(weights);
  }

  /** Returns every parameter that has been asked for, in the order of the first asking. */
  public List<Parameter> parameters() {
    return readOnly;
  }

  /** Returns where a rule reports what it computes. */
  public Trace trace() {
    return trace;
  }

  /** Empties every direction, for the next batch. */
  public void clear() {
    for (int i = 0; i < parameters.size(); i++) {
      of(parameters.get(i)).clear();
    }
  }

  /** Multiplies every direction by {@code factor}. */
  Update scale(float factor) {
    for (int i = 0; i < parameters.size(); i++) {
      of(parameters.get(i)).scale(factor);
    }
    return this;
  }

  /** Shrinks every direction, if need be, to a length of {@code limit}. */
  void clip(float limit) {
    for (int i = 0; i < parameters.size(); i++) {
      of(parameters.get(i)).clip(limit);
    }
  }
}
