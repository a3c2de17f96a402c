package dev.lra.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Tensor;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Backprop;
import dev.lra.rule.Update;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected changes are PyTorch 2.10's, in float64. {@code pytorch-step.py} prints them. */
class PyTorchStepTest {
  @Test
  void oneStepOfATransformerAgreesWithPyTorch() throws IOException {
    List<LayerPlan> blocks = Collections.nCopies(2, LayerPlan.parse("transformer:4:2"));
    Network network =
        Network.answeringEachStep(Extent.flat(5).withSteps(6), blocks, 5, Head.SOFTMAX);
    Map<String, Tensor> start = new HashMap<>();
    for (Parameter each : network.parameters()) {
      float[] values = each.values().toArray();
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) Math.sin(each.name().chars().sum() + i * i);
      }
      start.put(each.name(), Tensor.of(each.shape(), values));
    }
    Parameter.load(new NamedTensors(start, Map.of()), network.parameters());
    Matrix text = new Matrix(21, 5);
    for (int row = 0; row < text.rows(); row++) {
      text.set(row, row * row / 7 % 5, 1);
    }

    Activity activity =
        new Activity(network)
            .forward(text.rowWindow(0, 18), new Steps().set(3, 6), new RandomStream(0));
    Update update = new Update();
    new Backprop(network).computeUpdate(activity, text.rowWindow(3, 18), update);
    Optimizer.sgd().apply(update, 0.1);

    NamedTensors after = network.toTensors();
    try (InputStream expected = getClass().getResourceAsStream("pytorch-step.txt")) {
      List<String> lines = new String(expected.readAllBytes(), UTF_8).lines().toList();
      assertThat(lines).hasSameSizeAs(network.parameters());
      for (String line : lines) {
        String[] words = line.split(" ");
        for (int i = 1; i < words.length; i++) {
          float change =
              after.tensor(words[0]).values().get(i - 1) - start.get(words[0]).values().get(i - 1);
          assertThat(change).as(words[0]).isCloseTo(Float.parseFloat(words[i]), within(1e-6f));
        }
      }
    }
  }
}
