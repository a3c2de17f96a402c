package example;

import dev.lra.analysis.GradientCheck;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Part;
import dev.lra.network.Pass;
import dev.lra.network.Transform;
import dev.lra.network.Units;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.AveragingOptimizer;
import dev.lra.rule.Backprop;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Batch;
import dev.lra.training.Evaluator;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Multiplies each unit by a learned gain. It keeps nothing of a batch, so it is its own pass. */
record Gain(Extent output, Parameter gain) implements Transform, Pass {
  static final Part PART =
      Part.inBody(
          "gain", (prefix, in) -> new Gain(in, Parameter.vector(prefix + "gain", in.size())));

  @Override
  public List<Parameter> parameters() {
    return List.of(gain);
  }

  @Override
  public void initialize(RandomStream random) {
    random.fillUniform(0.5f, 1.5f, gain.values());
  }

  @Override
  public Pass newPass(Mode mode) {
    return this;
  }

  @Override
  public void forward(Matrix input, RandomStream random, Matrix output) {
    Elementwise.scaleColumns(input, gain.values(), output);
  }

  @Override
  public void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Matrix out) {
    Elementwise.multiply(input, error, out);
    directions.apply(gain).setColumnSums(out); // the gradient for the gain
    Elementwise.scaleColumns(error, gain.values(), out); // and for the input
  }

  @Override
  public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    double[][] result = new double[input.length][output.size()];
    for (int sample = 0; sample < input.length; sample++) {
      double[] x = input[sample];
      Arrays.setAll(result[sample], i -> x[i] * values.apply(gain)[0][i]);
    }
    return result;
  }

  /** Steps by the sign of a running mean of the directions. */
  static final class Signum extends AveragingOptimizer {
    Signum() {
      super("mean");
    }

    @Override
    protected void step(
        Matrix weights, Direction direction, double rate, long step, List<Matrix> averages) {
      Matrix mean = averages.get(0);
      Matrix work = direction.toMatrix();
      Elementwise.addScaled(work, 0.9f, mean, mean);
      Elementwise.sign(mean, work);
      Elementwise.addScaled(weights, (float) -rate, work, weights);
    }
  }

  public static void main(String[] arguments) throws IOException {
    DataSet data = DataSet.load("sample");
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    LabelledRows rows = encoding.encode(data.train());
    LayerPlan layer = LayerPlan.dense(new Units(64, Activation.TANH)).with(Gain.PART);
    Network network = new Network(Extent.flat(784), List.of(layer, layer), 10, Head.SOFTMAX);

    Batch batch = new Batch(rows).load(new int[] {0, 1, 2, 3}, 0, 4);
    GradientCheck check =
        new GradientCheck(network.initialize(Initializer.GLOROT, 1), batch.input(), batch.labels());
    System.out.println("exact: " + check.ofLoss(new Backprop(network)).passes());

    network.initialize(Initializer.ZERO, 1);
    TrainingSettings settings = TrainingSettings.DEFAULT.withLearningRate(0.0005);
    Trainer trainer =
        new Trainer(
            network, Lra.fdbk(network, LraSettings.DEFAULT, 1), new Signum(), rows, settings);
    trainer.trainEpochs(5);
    Path file = Path.of(arguments[0]);
    Safetensors.write(trainer.checkpoint(), file);

    Network loaded =
        Network.fromTensors(Safetensors.read(file), List.of(), List.of(), List.of(Gain.PART));
    double error = new Evaluator(loaded).score(encoding.encode(data.test().get())).error();
    System.out.println("test error: " + error);
  }
}
