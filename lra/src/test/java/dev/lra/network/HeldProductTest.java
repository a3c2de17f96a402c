package dev.lra.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.numeric.Extent;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The weights that a user's block holds are never left untrained and unsaved in silence. */
class HeldProductTest {
  @Test
  void aBlockThatOnlyListsItsProductsHasTheirParameters() {
    assertThat(networkWith(Part.inBody("held", Holder::new)).parameters())
        .map(Parameter::name)
        .contains("layers.0.held.weight", "layers.0.held.bias");
  }

  @Test
  void aBlockThatLeavesAProductOutOfItsParametersIsRefused() {
    Part forgetful =
        Part.inBody(
            "held",
            (prefix, in) ->
                new Holder(prefix, in) {
                  @Override
                  public List<Parameter> parameters() {
                    return List.of(product.weights());
                  }
                });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> networkWith(forgetful))
        .withMessageContaining("held would neither train nor save its products");
  }

  private static Network networkWith(Part part) {
    return new Network(Extent.flat(3), List.of(LayerPlan.parse("3+held", part)), 2, Head.SOFTMAX);
  }

  private static class Holder implements Transform {
    final Connection product;

    Holder(String prefix, Extent input) {
      product = Transform.product(prefix + "held.", input, input.size());
    }

    @Override
    public Extent output() {
      return product.output();
    }

    @Override
    public List<Connection> connections() {
      return List.of(product);
    }

    @Override
    public Pass newPass(Mode mode) {
      return product;
    }
  }
}
