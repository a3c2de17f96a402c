package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link DescentKernels} on vectors. */
@SuppressWarnings("serial")
final class VectorDescent extends NotInlined implements DescentKernels {
  @Override
  public void plain(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    for (int i = 0; i < count; i += COUNT) {
      FloatVector g = fromArray(FLOATS, direction.data, from + i).mul(step.scale);
      g.fma(broadcast(FLOATS, -step.rate), fromArray(FLOATS, weights, at + i))
          .intoArray(weights, at + i);
    }
  }

  @Override
  public void momentum(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] velocity = step.velocity.data;
    for (int i = 0; i < count; i += COUNT) {
      FloatVector g = fromArray(FLOATS, direction.data, from + i).mul(step.scale);
      FloatVector speed =
          fromArray(FLOATS, velocity, at + i)
              .fma(broadcast(FLOATS, step.momentum), g)
              .add(GRAIN)
              .sub(GRAIN);
      EXACT.cast(speed).intoArray(velocity, at + i);
      FloatVector result =
          speed.fma(broadcast(FLOATS, -step.rate), fromArray(FLOATS, weights, at + i));
      EXACT.cast(result).intoArray(weights, at + i);
    }
  }

  @Override
  public void adam(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] mean = step.mean.data;
    float[] square = step.square.data;
    for (int i = 0; i < count; i += COUNT) {
      FloatVector g = fromArray(FLOATS, direction.data, from + i).mul(step.scale);
      FloatVector m =
          fromArray(FLOATS, mean, at + i)
              .fma(broadcast(FLOATS, step.meanDecay), g.mul(1 - step.meanDecay))
              .add(GRAIN)
              .sub(GRAIN);
      m.intoArray(mean, at + i);
      FloatVector v = g.mul(1 - step.squareDecay).fma(g, broadcast(FLOATS, FLOOR));
      v = fromArray(FLOATS, square, at + i).fma(broadcast(FLOATS, step.squareDecay), v);
      v.intoArray(square, at + i);
      FloatVector result =
          m.div(v.sqrt().add(step.epsilon))
              .fma(broadcast(FLOATS, -step.rate), fromArray(FLOATS, weights, at + i));
      EXACT.cast(result).intoArray(weights, at + i);
    }
  }

  @Override
  public void rmsprop(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] square = step.square.data;
    for (int i = 0; i < count; i += COUNT) {
      FloatVector g = fromArray(FLOATS, direction.data, from + i).mul(step.scale);
      FloatVector v = g.mul(1 - step.squareDecay).fma(g, broadcast(FLOATS, FLOOR));
      v = fromArray(FLOATS, square, at + i).fma(broadcast(FLOATS, step.squareDecay), v);
      v.intoArray(square, at + i);
      FloatVector result =
          g.div(v.sqrt().add(step.epsilon))
              .fma(broadcast(FLOATS, -step.rate), fromArray(FLOATS, weights, at + i));
      EXACT.cast(result).intoArray(weights, at + i);
    }
  }

  @Override
  public void centredRmsprop(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] mean = step.mean.data;
    float[] square = step.square.data;
    float[] velocity = step.velocity.data;
    for (int i = 0; i < count; i += COUNT) {
      FloatVector g = fromArray(FLOATS, direction.data, from + i).mul(step.scale);
      FloatVector m =
          fromArray(FLOATS, mean, at + i)
              .fma(broadcast(FLOATS, step.meanDecay), g.mul(1 - step.meanDecay))
              .add(GRAIN)
              .sub(GRAIN);
      m.intoArray(mean, at + i);
      FloatVector v = g.mul(1 - step.squareDecay).fma(g, broadcast(FLOATS, FLOOR));
      v = fromArray(FLOATS, square, at + i).fma(broadcast(FLOATS, step.squareDecay), v);
      v.intoArray(square, at + i);
      FloatVector spread = m.neg().fma(m, v).abs().add(step.epsilon).sqrt();
      FloatVector speed =
          fromArray(FLOATS, velocity, at + i)
              .fma(broadcast(FLOATS, step.momentum), g.div(spread))
              .add(GRAIN)
              .sub(GRAIN);
      speed.intoArray(velocity, at + i);
      FloatVector result =
          speed.fma(broadcast(FLOATS, -step.rate), fromArray(FLOATS, weights, at + i));
      EXACT.cast(result).intoArray(weights, at + i);
    }
  }
}
