package dev.lra.tools.plugin;

import static dev.lra.tools.Cli.done;
import static dev.lra.tools.Cli.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Safetensors;
import dev.lra.data.Sha256;
import dev.lra.predictor.Predictor;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's plugin, compiled into a jar, in every command that takes one. */
class PluginTest {
  private static final String MINE =
      "--hidden 2x8+gain --activation leaky --leak 0.25 --batch 9 --learning-rate 0.02 --plugin";

  @TempDir static Path shared;
  private static Path jar;
  private static Path rebuilt;
  private static Path table;
  private static Path run;

  @TempDir Path folder;

  @BeforeAll
  static void compileAndTrain() throws IOException {
    Map<String, String> sources = Jars.examples();
    sources.put(
        "Kinds",
        Jars.source(
            "Kinds",
            """
            enum Mood { CALM, VERY_CALM }
            var mood = new Option<>("mood", Mood.CALM, "100% ${of} it.");
            var size = new Option<>("count", 2, "");
            var loud = new Option<>("loud", false, "");
            r.part("wide", c -> {
              if (c.get(mood) != Mood.VERY_CALM && c.get(loud) && c.get(size) < 0) {
                throw new IllegalArgumentException("calm down");
              }
              return Part.inBody(c.name(), (p, in) -> new Gain(in, Parameter.vector(p + "g", in.size())));
            }, mood, size, loud);
            r.rule("noisy", (n, c, seed) -> {
              var own = new java.util.Random(seed);
              return new SignSymmetry(n, w -> w + own.nextGaussian());
            });
            r.rule("drawn", (n, c, seed) -> new LearningRule() {
              final LearningRule backprop = new Backprop(n);
              dev.lra.numeric.RandomStream random;
              public void startEpoch(Epoch epoch) { random = epoch.random(); }
              public void computeUpdate(Activity a, dev.lra.numeric.Matrix labels, Update update) {
                backprop.computeUpdate(a, labels, update);
                update.of(a.top().layer()).scale(1 + random.nextInt(1000));
              }
            });
            """));
    Map<String, byte[]> classes = Jars.compile(shared, sources);
    jar = Jars.pack(shared.resolve("my plugin.jar"), classes, "mine.Mine\nmine.Kinds");
    rebuilt = Jars.pack(shared.resolve("rebuilt.jar"), classes, "mine.Mine\nmine.Kinds\n");
    table = Cli.clouds(shared.resolve("clouds.csv"), 1, "a", "b", "c");
    run = shared.resolve("run");
    done("train --epochs 4 --data", table, "--out", run, MINE, jar);
  }

  @Test
  void aRunRecordsTheSettingsThatItUsesAndTheHashOfTheJar() throws IOException {
    RunRecord record = SavedRun.read(run).record();
    assertThat(record.settings()).containsEntry("leak", "0.25").doesNotContainKey("power");
    assertThat(record.data()).containsEntry("plugin_sha256", Sha256.of(Files.readAllBytes(jar)));
    assertThat(Safetensors.read(run.resolve("model.safetensors")).metadata())
        .containsEntry("network.activations", "leaky:0.25,leaky:0.25");
  }

  @Test
  void aRunThatUsesNothingOfThePluginIsTheRunWithoutIt() throws IOException {
    done("train --epochs 1 --hidden 4 --data", table, "--out", folder.resolve("a"));
    done(
        "train --epochs 1 --hidden 4 --data", table, "--out", folder.resolve("b"), "--plugin", jar);
    Cli.assertSameRun(folder.resolve("a"), folder.resolve("b"));
    assertThat(folder.resolve("b/run.json")).hasSameTextualContentAs(folder.resolve("a/run.json"));
  }

  @Test
  void itResumesToTheSameBitsButOnlyWithTheSameJar() throws IOException {
    done("train --epochs 2 --schedule cosine:4 --data", table, "--out", folder, MINE, jar);
    assertThat(refusal("train --resume --epochs 4 --out", folder))
        .contains("'gain'", "--plugin my plugin.jar");
    assertThat(refusal("train --resume --epochs 4 --out", folder, "--plugin", rebuilt))
        .contains("another --plugin jar");
    Path moved = Files.copy(jar, shared.resolve("moved.jar"));
    done("train --resume --epochs 4 --out", folder, "--plugin", moved);
    Cli.assertSameRun(folder, run);
  }

  @Test
  void itsRuleAndItsPartWorkInATransformer() throws IOException {
    String train =
        "train --data sample --validation 3900 --hidden transformer:8:2+gain --rule drawn --schedule constant --warmup 2 --plugin";
    done(train, jar, "--epochs 2 --out", folder.resolve("whole"));
    done(train, jar, "--epochs 1 --out", folder.resolve("parts"));
    done("train --resume --epochs 2 --out", folder.resolve("parts"), "--plugin", jar);
    Cli.assertSameRun(folder.resolve("parts"), folder.resolve("whole"));
  }

  @Test
  void itsPartAndItsUnitWorkInATransformerOnAText() throws IOException {
    Path text = Files.writeString(folder.resolve("a.txt"), "one fish two fish\n".repeat(40));
    Path out = folder.resolve("run");
    String train =
        "train-sequence --hidden transformer:8:2+gain --activation leaky --leak 0.25 --window 8 --steps 3";
    Cli trained = done(train, "--text", text, "--out", out, "--plugin", jar);

    assertThat(trained.out()).contains("bits per character", "sample:");
    assertThat(out.resolve("run.json")).content().contains("leaky", "0.25", "plugin_sha256");
    assertThat(done("predict", out, "--prompt one --plugin", jar).out()).startsWith("one");
    assertThat(refusal("predict", out)).contains("--plugin");
    assertThat(refusal("train-sequence --resume --out", out)).contains("--plugin");
    done("train-sequence --resume --out", out, "--plugin", jar);
  }

  @Test
  void itsGateOnSeveralLayersResumesToTheSameBits() throws IOException {
    String train = "train --hidden 2x8 --gate positive --data";
    done(train, table, "--epochs 2 --out", folder.resolve("whole"), "--plugin", jar);
    done(train, table, "--epochs 1 --out", folder.resolve("parts"), "--plugin", jar);
    done("train --resume --epochs 2 --out", folder.resolve("parts"), "--plugin", jar);
    Cli.assertSameRun(folder.resolve("parts"), folder.resolve("whole"));
  }

  @Test
  void anglesDoNotChangeTheRunOfARuleWithItsOwnRandomNumbers() {
    String train = "train --hidden 2x8 --rule noisy --epochs 3 --keep last --data";
    done(train, table, "--out", folder.resolve("a"), "--plugin", jar);
    done(train, table, "--out", folder.resolve("b"), "--angles --plugin", jar);
    assertThat(folder.resolve("b/model.safetensors"))
        .hasSameBinaryContentAs(folder.resolve("a/model.safetensors"));
  }

  @Test
  void aConfigNeedsTheFlagAndCannotNameAJarItself() throws IOException {
    assertThat(refusal("train --config", run, "--out", folder)).contains("'gain'", "--plugin");
    String naming = "{\"format\": 1, \"settings\": {\"plugin\": \"%s\"}}".formatted(jar);
    Path config = Files.writeString(shared.resolve("naming.json"), naming);
    assertThat(refusal("train --config", config)).contains("no setting 'plugin'");
    done("train --config", run, "--out", folder, "--plugin", rebuilt);
    Cli.assertSameRun(folder, run);
  }

  @Test
  void aRunFromAModelTakesItsValuesUnlessAFlagChangesThem() {
    Object[] from = {"train --epochs 1 --overwrite --data", table, "--out", folder, "--from", run};
    assertThat(refusal(from)).contains("'gain'", "--plugin");
    done("train --epochs 1 --data", table, "--out", folder, "--from", run, "--plugin", jar);
    assertThat(SavedRun.read(folder).record().settings()).containsEntry("activation", "leaky:0.25");
    done(
        "train --epochs 0 --overwrite --leak -0.5 --data",
        table,
        "--out",
        folder,
        "--from",
        run,
        "--plugin",
        jar);
    assertThat(Safetensors.read(folder.resolve("model.safetensors")).text("network.activations"))
        .isEqualTo("leaky:-0.5,leaky:-0.5");
  }

  @Test
  void itsModelAnswersWithTheFlagAndSaysWhatIsMissingWithoutIt() {
    assertThat(done("predict", run, "--data", table, "--plugin", jar).out()).hasLineCount(64);
    assertThat(done("evaluate", run, "--data", table, "--plugin", jar).out()).contains("error");
    assertThat(refusal("predict", run, "--data", table)).contains("'gain'", "--plugin");
    assertThat(refusal("export", run, "--onnx", folder.resolve("m.onnx"))).contains("'gain'");
    assertThatThrownBy(() -> Predictor.load(run.resolve("model.safetensors")))
        .hasMessageContainingAll("'gain'", "Plugins.load");
  }

  @Test
  void optionsOfEveryTypeReachThePluginAndItsModel() {
    String flags = "train --epochs 1 --hidden 4+wide,4+wide:calm:7:no --loud --count -3 --data";
    assertThat(refusal(flags, table, "--plugin", jar)).contains("calm down");
    done(flags, table, "--out", folder, "--mood very-calm --plugin", jar);
    assertThat(Safetensors.read(folder.resolve("model.safetensors")).text("network.hidden"))
        .isEqualTo("4+wide:very-calm:-3:yes,4+wide:calm:7:no");
    done("predict", folder, "--data", table, "--plugin", jar);
    assertThat(refusal("train --count 0.5 --plugin", jar)).contains("give a whole number");
    assertThat(done("train --help --plugin", jar).out()).contains("100% ${of} it", "rule signs");
  }

  @Test
  void aSweepVariesItsSettingsAndRedoesOnlyItsRunsWhenTheJarChanges() {
    String sweep =
        "sweep --epochs 2 --hidden 2x6 --vary rule=backprop,signs --vary power=0,1 --data";
    Cli first = done(sweep, table, "--out", folder, "--plugin", jar);
    assertThat(first.err()).contains("3 to train");
    Path signs = folder.resolve("rule-signs/power-1/seed-1");
    assertThat(SavedRun.read(signs).metrics().value(2, "train_loss").orElseThrow())
        .isCloseTo(
            SavedRun.read(folder.resolve("rule-backprop/power-0/seed-1"))
                .metrics()
                .value(2, "train_loss")
                .orElseThrow(),
            within(1e-5));
    done("report", folder, "--out", folder.resolve("report"));
    done("predict", signs, "--data", table);
    done("report --tsne", signs, "--out", folder.resolve("report"));
    assertThat(folder.resolve("report/tsne-1.png")).isNotEmptyFile();

    assertThat(refusal(sweep, table, "--out", folder, "--plugin", rebuilt))
        .contains("another --plugin jar");
    assertThat(done(sweep, table, "--out", folder, "--overwrite --plugin", rebuilt).err())
        .contains("1 done, 2 to train");
    assertThat(done(sweep, table, "--out", folder.resolve("s"), "--slurm 2 --plugin", jar).out())
        .contains("--plugin '" + jar + "'");
  }

  @Test
  void explainShowsItsThings() {
    assertThat(done("explain --rule signs --power 1 --activation leaky --plugin", jar).out())
        .contains("--power 1", "leaky:0.1(h")
        .containsPattern("whole .* 0.0°");
    assertThat(done("explain --recurrent --activation leaky --plugin", jar).out())
        .contains("--leak 0.1");
  }

  @Test
  void explainAndVerifyStartAnEpochForARuleThatKeepsItsRandomNumbers() {
    assertThat(done("explain --rule drawn --plugin", jar).out()).contains("--rule drawn");
    assertThat(done("explain --recurrent --rule drawn --plugin", jar).out()).contains("drawn");
    assertThat(done("verify --hidden 2x4 --activation tanh --gate none --plugin", jar).out())
        .containsPattern("drawn gives the same update .* holds");
  }

  @Test
  void aReportWarnsOfOneRuleFromTwoJars() {
    String train = "train --epochs 1 --hidden 4 --rule signs --data";
    done(train, table, "--out", folder.resolve("runs/a"), "--plugin", jar);
    done(train, table, "--out", folder.resolve("runs/b"), "--seed 2 --plugin", rebuilt);
    assertThat(done("report", folder.resolve("runs"), "--out", folder.resolve("report")).err())
        .contains("several plugin jars");
  }

  @Test
  void aResumedRunDoesNotCallItsRecordedSettingsDefaults() {
    done("train --epochs 1 --data", table, "--out", folder, MINE, jar);
    assertThat(done("train --resume --epochs 2 --out", folder, "--plugin", jar).err())
        .doesNotContain("--activation leaky");
  }

  @Test
  void verifyTriesItsThingsAndCanFailThem() {
    String verify =
        "verify --activation leaky --gradient signs --features 2 --classes 2 --batch 2 --steps 2 --plugin";
    assertThat(done(verify, jar, "--power 1 --gate none").out())
        .contains("in 2x12+gain", "in 2xconv:3+gain")
        .containsPattern("signs gives the same update .* holds")
        .containsPattern("signs is the gradient .* holds");
    Cli signsOnly = Cli.run(verify, jar, "--hidden 2x4");
    assertThat(signsOnly.out()).contains("leaky under positive");
    assertThat(signsOnly.status()).isEqualTo(1);
    assertThat(signsOnly.out()).containsPattern("signs is the gradient .* FAILS");
  }
}
