package dev.lra.optimizer;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * An optimiser that keeps running averages, and a count of its steps, for each parameter. It saves
 * and restores them, so a subclass has only to take a step.
 */
public abstract class AveragingOptimizer implements Optimizer {
  private final List<String> names;
  private final Map<Parameter, Memory> memories = new ConcurrentHashMap<>();

  /** Takes the name of each average. They start as zeros, in the shape of their parameter. */
  protected AveragingOptimizer(String... names) {
    this.names = List.of(names);
  }

  /** Takes step number {@code step}, from 1, with the averages in the order of their names. */
  protected abstract void step(
      Matrix weights, Direction direction, double rate, long step, List<Matrix> averages);

  @Override
  public final void step(Parameter parameter, Direction direction, double learningRate) {
    Memory memory = memoryOf(parameter);
    step(parameter.values(), direction, learningRate, ++memory.steps, memory.averages);
  }

  @Override
  public final NamedTensors state() {
    Map<String, Tensor> tensors = new HashMap<>();
    Map<String, String> steps = new HashMap<>();
    memories.forEach(
        (parameter, memory) -> {
          steps.put(key("steps", parameter), Long.toString(memory.steps));
          for (int i = 0; i < names.size(); i++) {
            tensors.put(key(names.get(i), parameter), Tensor.of(memory.averages.get(i)));
          }
        });
    return new NamedTensors(tensors, steps);
  }

  @Override
  public final void restore(NamedTensors saved, List<Parameter> parameters) {
    Map<Parameter, Memory> restored = new HashMap<>();
    for (Parameter parameter : parameters) {
      String steps = saved.metadata().get(key("steps", parameter));
      if (steps != null) {
        require(steps.matches("[0-9]{1,18}"), "'%s' is no count of an optimiser's steps", steps);
        Memory memory = new Memory(parameter.values(), names.size());
        memory.steps = Long.parseLong(steps);
        for (int i = 0; i < names.size(); i++) {
          memory.averages.get(i).copyFrom(saved.tensor(key(names.get(i), parameter)).toMatrix());
        }
        restored.put(parameter, memory);
      }
    }
    memories.clear();
    memories.putAll(restored);
  }

  static float requireDecay(float decay) {
    require(
        decay >= 0 && decay < 1, "A decay or momentum must be from 0 to below 1, not %s", decay);
    return decay;
  }

  static float requireEpsilon(float epsilon) {
    require(
        epsilon > 0 && Float.isFinite(epsilon),
        "An optimiser's epsilon must be above 0, not %s",
        epsilon);
    return epsilon;
  }

  private Memory memoryOf(Parameter parameter) {
    Memory memory = memories.get(parameter);
    if (memory == null) {
      memory = new Memory(parameter.values(), names.size());
      memories.put(parameter, memory);
    }
    return memory;
  }

  private static String key(String name, Parameter parameter) {
    return "optimizer." + name + "." + parameter.name();
  }

  /** What is remembered of one parameter. */
  private static final class Memory {
    final List<Matrix> averages;
    long steps;

    Memory(Matrix weights, int count) {
      averages =
          Stream.generate(() -> new Matrix(weights.rows(), weights.columns()))
              .limit(count)
              .toList();
    }
  }
}
