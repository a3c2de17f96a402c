package dev.lra.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lra.numeric.BadInputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  record Leaf(String name, double size) {}

  record Tree(int year, @Nullable Boolean evergreen, List<Leaf> leaves, Map<String, String> tags) {}

  @Test
  void recordsComeBackAsTheyWereWritten() {
    Tree tree = new Tree(7, null, List.of(new Leaf("é\"", 2e23)), Map.of("a", "b"));
    String text = "{'year':7,'leaves':[{'name':'é\\'','size':2.0E23}],'tags':{'a':'b'}}";
    assertThat(Json.write(tree)).isEqualTo(text.replace('\'', '"'));
    assertThat(Json.read(Tree.class, Json.write(tree))).isEqualTo(tree);
    assertThat(Json.read(Tree.class, Json.indented(tree))).isEqualTo(tree);
  }

  @Test
  void unknownNamesArePassedOver() {
    assertThat(Json.read(Leaf.class, "{\"x\":[{}],\"size\":1,\"name\":\"a\"}"))
        .isEqualTo(new Leaf("a", 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{", "{'size':1,'size':2}", "{'size':1}{"})
  void textOfAnotherFormIsRefused(String text) {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> Json.read(Leaf.class, text.replace('\'', '"')));
  }
}
