package example;

import dev.lra.analysis.Angles;
import dev.lra.analysis.GradientCheck;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Backprop;
import dev.lra.rule.BackwardRule;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Batch;
import dev.lra.training.Evaluator;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Sign-symmetry: errors go down through the signs of the weights, without their sizes. */
final class SignSymmetry extends BackwardRule {
  private final DoubleUnaryOperator feedbackOfWeight;

  SignSymmetry(Network network, DoubleUnaryOperator feedbackOfWeight) {
    super(network);
    this.feedbackOfWeight = feedbackOfWeight;
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    Matrix feedback = layer.weights().values().copy();
    Elementwise.map(feedback, feedbackOfWeight, feedback);
    Products.multiplyTransposedRight(delta, feedback, deltaBelow); // sign(W)ᵀ·δ
    below.backward(deltaBelow); // back through g, then f
  }

  public static void main(String[] arguments) {
    DataSet data = DataSet.load("sample");
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    LabelledRows rows = encoding.encode(data.train());
    Gate threshold = Gate.of("threshold", z -> z > 0.1 ? z : 0, z -> z > 0.1 ? 1 : 0);
    Network network = new Network(784, new Units(64, Activation.TANH, threshold).times(3), 10);
    LearningRule signs = new SignSymmetry(network.initialize(Initializer.GLOROT, 1), Math::signum);

    Batch batch = new Batch(rows).load(new int[] {0, 1, 2, 3}, 0, 4);
    GradientCheck check = new GradientCheck(network, batch.input(), batch.labels());
    System.out.println("exact with W: " + check.ofLoss(new SignSymmetry(network, w -> w)).passes());
    Activity pass = new Activity(network).forward(batch.input(), new RandomStream(1));
    Angles angles = Angles.between(pass, batch.labels(), signs, new Backprop(network));
    System.out.println("degrees from backprop: " + Math.round(angles.whole().orElseThrow()));

    for (LearningRule rule : List.of(signs, Lra.fdbk(network, LraSettings.DEFAULT, 1))) {
      network.initialize(Initializer.GLOROT, 1);
      TrainingSettings settings = TrainingSettings.DEFAULT.withLearningRate(0.001);
      new Trainer(network, rule, Optimizer.adam(), rows, settings).trainEpochs(5);
      double error = new Evaluator(network).score(encoding.encode(data.test().get())).error();
      System.out.println(rule.getClass().getSimpleName() + " test error: " + error);
    }
  }
}
