package dev.lra.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.BadInputException;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdleSettingsTest {
  private static final String CHANGES =
      "activation=softsign gate=step init=normal:0.3 learning-rate=0.003 adam-rate=0.03 warmup=3"
          + " momentum=0.5 weight-decay=0.5 input-noise=0.5 smoothing=0.2 beta=0.1 c1=0.001"
          + " c2=0.0001 epsilon=100 target-steps=2 local-loss=l1 normalize=rescale subgraph-depth=2"
          + " feedback=sign feedback-std=0.3 block-size=4 eval-samples=2 gamma=0.5 max-slope=2";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hidden=2x4",
        "hidden=none",
        "hidden=2x4 task=regress",
        "hidden=2x4 rule=backprop",
        "hidden=2xgru:4 normalize=clip",
        "hidden=transformer:4:2"
      })
  void aSettingGetsAWarningJustIfItLeavesTheModelAsItIs(String network) throws IOException {
    Recipe base = read(network + " epochs=3 batch=8 keep=last").with(DataSettings.DATA, table());
    Task plain = Tasks.of(base);
    Map<String, ?> usual = weights(plain);
    List<String> wrong = new ArrayList<>();
    for (String change : CHANGES.split(" ", -1)) {
      Recipe typed = read(change);
      Task task;
      try {
        task = Tasks.of(base.with(typed));
      } catch (BadInputException refused) {
        continue;
      }
      boolean isDefault = plain.plan().recipe().with(typed).equals(plain.plan().recipe());
      boolean warned = !typed.unusedIn(task.plan().recipe()).isEmpty();
      if (!isDefault && warned != weights(task).equals(usual)) {
        wrong.add(change);
      }
    }
    assertThat(wrong).isEmpty();
  }

  private static Map<String, ?> weights(Task task) {
    Map<String, ?> tensors = new HashMap<>(Run.train(task, RunListener.QUIET).model().tensors());
    tensors.keySet().removeIf(name -> name.endsWith("feedback"));
    return tensors;
  }

  private String table() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("a,b,c,label\n");
    for (int row = 0; row < 36; row++) {
      random.doubles(3).forEach(value -> csv.append(value).append(','));
      csv.append(row % 3).append('\n');
    }
    return Files.writeString(folder.resolve("rows.csv"), csv).toString();
  }

  private static Recipe read(String pairs) {
    Map<String, String> texts = new HashMap<>();
    for (String pair : pairs.split(" ", -1)) {
      texts.put(pair.replaceFirst("=.*", ""), pair.replaceFirst(".*=", ""));
    }
    return Recipe.read(texts, Plugins.NONE);
  }
}
