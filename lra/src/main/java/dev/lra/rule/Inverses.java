package dev.lra.rule;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Connection;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Transform;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;

/**
 * DTP's inverses, tanh(V·z + c), one for each hidden layer but the first, and the rule by which
 * they learn: add noise to the z below, run the layer on it, and descend the batch's mean squared
 * distance between the inverse's answer and that noisy z.
 */
final class Inverses implements LearningRule {
  private final List<Inverse> inverses = new ArrayList<>();
  private float noise;
  private RandomStream random;

  Inverses(Network network, Initializer initializer, long seed) {
    random = new RandomStream(seed);
    for (int i = 1; i < network.hiddenLayers().size(); i++) {
      Layer forward = network.layers().get(i);
      Inverse inverse = new Inverse(forward);
      initializer.fill(random.fork("inverse", i), inverse.product.weights().values());
      inverses.add(inverse);
    }
  }

  void setNoise(float deviation, RandomStream source) {
    noise = deviation;
    random = source;
  }

  /** Returns the inverse of {@code layer} at z, valid until it is next asked. */
  Matrix apply(Layer layer, Matrix z) {
    Inverse inverse = inverses.get(layer.index() - 1);
    Matrix h = inverse.preActivation.resize(z.rows());
    inverse.product.forward(z, h);
    Activation.TANH.apply(h, inverse.answer.resize(z.rows()));
    return inverse.answer;
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    for (int i = 0; i < inverses.size(); i++) {
      Inverse inverse = inverses.get(i);
      LayerActivity below = activity.layer(i);
      Matrix noisy = inverse.noisy.resize(activity.samples());
      Matrix work = inverse.work.resize(activity.samples());
      random.fillNormal(noise, noisy);
      Elementwise.add(below.postActivation(), noisy, noisy);
      below.layer().gate().apply(noisy, random, work);
      Matrix h = inverse.forwardPreActivation.resize(work.rows());
      inverse.forward.connection().forward(work, h);
      inverse.forward.activation().apply(h, inverse.question.resize(work.rows()));

      // δ = 2(answer − noisy z) ⊗ tanh′
      Elementwise.subtract(apply(inverse.forward, inverse.question), noisy, work);
      Activation.TANH.multiplyBySlope(inverse.preActivation, inverse.answer, work);
      update
          .of(inverse.product.weights())
          .setProduct(inverse.question, work)
          .scale(2f / work.rows());
      update.of(inverse.product.bias()).setColumnSums(work).scale(2f / work.rows());
    }
  }

  @Override
  public List<Parameter> state() {
    return inverses.stream().flatMap(inverse -> inverse.product.parameters().stream()).toList();
  }

  /** One inverse and its buffers. */
  private static final class Inverse {
    final Layer forward;
    final Connection product;
    final Matrix noisy;
    final Matrix work;
    final Matrix forwardPreActivation;
    final Matrix question;
    final Matrix preActivation;
    final Matrix answer;

    Inverse(Layer forward) {
      this.forward = forward;
      String prefix = "inverses." + forward.index() + ".";
      product = Transform.product(prefix, forward.shape().units(), forward.inputs());
      noisy = new Matrix(0, forward.inputs());
      work = new Matrix(0, forward.inputs());
      forwardPreActivation = new Matrix(0, forward.width());
      question = new Matrix(0, forward.width());
      preActivation = new Matrix(0, forward.inputs());
      answer = new Matrix(0, forward.inputs());
    }
  }
}
