package dev.lra.tools;

import static dev.lra.recipe.Settings.RULE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.recipe.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  @TempDir Path folder;

  @Test
  void mistakesOfUsageGetOneSentenceWithAHint() {
    assertThat(Cli.refusal("trian")).contains("no command 'trian'", "train");
    assertThat(Cli.refusal("train --epoch 3")).contains("no flag '--epoch'", "--epochs");
    assertThat(Cli.refusal("train fashion")).contains("belongs to no flag");
    assertThat(Cli.refusal("train --rule")).contains("--rule", "lra train --help");
    assertThat(Cli.refusal("train")).contains("add --data");
    assertThat(Cli.refusal("data")).contains("lra data --help");
  }

  @Test
  void onlyDebugShowsAStackTrace() {
    assertThat(Cli.run("train --debug").err()).contains("add --data", "\tat dev.lra");
  }

  @Test
  void helpCompletionAndManualKnowEverySettingOfTrain() throws IOException {
    String help = Cli.done("train --help").out();
    String completion = Cli.done("generate-completion").out();
    StringBuilder manual = new StringBuilder();
    try (DirectoryStream<Path> pages = Files.newDirectoryStream(Path.of("../docs"), "*.md")) {
      for (Path page : pages) {
        manual.append(Files.readString(page));
      }
    }
    for (String text : List.of(help, completion, manual.toString())) {
      Settings.OF_ROWS.forEach(setting -> assertThat(text).contains("--" + setting.name()));
      RULE.form().choices().forEach(rule -> assertThat(text).contains(rule));
    }
  }

  @Test
  void withoutTheVectorModuleItSaysSoOnceAndStillWritesUtf8() throws Exception {
    Path data = Cli.clouds(folder.resolve("a.csv"), 1, "größe", "花");
    Cli.done("train --hidden 4 --epochs 1 --data", data, "--out", folder.resolve("run"));
    ProcessBuilder builder =
        Cli.child(
            List.of("-Dlra.kernels=vector"), "evaluate", folder.resolve("run"), "--data", data);
    builder.environment().put("LC_ALL", "C");
    Process process = builder.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    assertThat(said)
        .contains("größe", "花")
        .containsOnlyOnce("plain kernels")
        .doesNotContain("WARN");
  }

  @Test
  void demoShowsLraLearningAndBackpropAtChance() {
    String last =
        Cli.done("demo").out().lines().filter(line -> line.contains("% #")).reduce("", (a, b) -> b);
    String[] words = last.strip().split("[ %#]+");
    assertThat(Double.parseDouble(words[1])).isLessThan(22);
    assertThat(Double.parseDouble(words[2])).isGreaterThan(85);
  }
}
