package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.analysis.GradientCheck;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.rule.Backprop;
import dev.lra.rule.FeedbackAlignment;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A block from outside the library sends its error through its weights as the rule says. */
class GluTest {
  @Test
  void itsWeightsHaveFeedbackAndWithTheirTransposeItGivesTheGradient() {
    List<LayerPlan> layers = List.of(LayerPlan.parse("3+glu+skip", Glu.PART));
    Network network =
        new Network(Extent.flat(3), layers, 2, Head.SOFTMAX).initialize(Initializer.GLOROT, 1);
    GradientCheck check =
        new GradientCheck(network, Matrix.of(1, 3, 0.5f, -1, 2), Matrix.of(1, 2, 0, 1));
    assertThat(check.ofLoss(new Backprop(network)).passes()).isTrue();

    FeedbackAlignment rule = new FeedbackAlignment(network, 1);
    List<Parameter> feedback = rule.state();
    assertThat(feedback)
        .map(Parameter::name)
        .containsExactly("layers.0.glu.feedback", "layers.1.feedback");
    Products.transpose(network.layers().get(1).weights().values(), feedback.get(1).values());
    assertThat(check.ofLoss(rule).passes()).isFalse();
    Parameter inner = network.layers().get(0).body().connections().get(1).weights();
    Products.transpose(inner.values(), feedback.get(0).values());
    assertThat(check.ofLoss(rule).passes()).isTrue();
  }
}
