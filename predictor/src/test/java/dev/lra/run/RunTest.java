package dev.lra.run;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.ANGLES;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.DataSet;
import dev.lra.data.Goal;
import dev.lra.data.Safetensors;
import dev.lra.model.TextModel;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  private static final Recipe SMALL =
      Recipe.NONE.withHidden("8").with(VALIDATION, 4500).with(EPOCHS, 3);
  private static final DataSet SAMPLE = DataSet.load("sample");

  @TempDir Path folder;

  @Test
  void aRunInMemoryKeepsTheModelThatAFolderWould() throws IOException {
    Recipe overshoots = SMALL.with(LEARNING_RATE, 0.5).with(EPOCHS, 6);

    Run.Trained trained = Run.train(Tasks.of(overshoots, SAMPLE), RunListener.QUIET);
    SavedRun saved =
        Run.train(Tasks.of(overshoots, SAMPLE), folder, Run.Mode.NEW, RunListener.QUIET);

    assertThat(trained.modelEpoch()).isLessThan(6).isEqualTo(saved.record().modelEpoch().orElse(0));
    assertThat(trained.model()).isEqualTo(Safetensors.read(folder.resolve(RunFolder.MODEL)));
  }

  @Test
  void aTextInMemoryIsLearntByTheSameLoop() {
    Task task = Tasks.ofText(Recipe.NONE.withHidden("16").with(EPOCHS, 3), "abcd".repeat(1000));

    TextModel model = TextModel.fromTensors(Run.train(task, RunListener.QUIET).model());

    assertThat(model.generate("a", 7, 0, 1)).isEqualTo("bcdabcd");
  }

  @Test
  void labelsThatLookMeasuredAreNotTakenForClassesUnasked() throws IOException {
    StringBuilder csv = new StringBuilder("rooms,label\n");
    for (int row = 0; row < 60; row++) {
      csv.append(row % 7).append(',').append(1000 + row * row).append('\n');
    }
    Path file = Files.writeString(folder.resolve("prices.csv"), csv);
    Recipe named = Recipe.NONE.with(DATA, file.toString());

    assertThatThrownBy(() -> Tasks.of(named)).hasMessageContaining("TASK = regress");
    assertThatThrownBy(() -> Tasks.of(Recipe.NONE, DataSet.load(file.toString())))
        .hasMessageContaining("TASK = regress");
    assertThat(Tasks.of(named.with(TASK, Goal.CLASSIFY)).learners().get(0).network().outputs())
        .isEqualTo(60);
  }

  @Test
  void anInterruptStopsTheRunWithinItsEpoch() {
    RunListener interrupts =
        new RunListener() {
          @Override
          public void progress(double share) {
            assertThat(share).isLessThan(0.5);
            Thread.currentThread().interrupt();
          }
        };

    assertThatThrownBy(() -> Run.train(Tasks.of(SMALL, SAMPLE), interrupts))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void overwritingLeavesNoFileOfTheOldRunAndEveryOtherFile() throws IOException {
    Run.train(Tasks.of(SMALL.with(ANGLES, true), SAMPLE), folder, Run.Mode.NEW, RunListener.QUIET);
    for (String name : List.of(RunFolder.VERDICT, RunFolder.REPORT, "notes.txt")) {
      Files.writeString(folder.resolve(name), "old");
    }

    Run.train(Tasks.of(SMALL, SAMPLE), folder, Run.Mode.OVERWRITE, RunListener.QUIET);

    assertThat(folder.toFile().list())
        .contains("notes.txt")
        .doesNotContain(RunFolder.VERDICT, RunFolder.REPORT, RunFolder.ANGLES);
  }

  @Test
  void aFileOfTheUsersIsNotReplacedUnasked() throws IOException {
    Path own = Files.writeString(folder.resolve(RunFolder.DEPTH), "metres");

    for (Run.Mode mode : List.of(Run.Mode.NEW, Run.Mode.RESUME)) {
      assertThatThrownBy(() -> Run.train(Tasks.of(SMALL, SAMPLE), folder, mode, RunListener.QUIET))
          .hasMessageContaining("has a depth.csv already");
    }
    assertThat(own).hasContent("metres");
  }

  @Test
  void aBatchThatTheHeapCannotHoldIsRefusedBeforeTraining() {
    Recipe wide = Recipe.NONE.withHidden("conv:100000+pool:28+batchnorm");

    assertThatThrownBy(() -> Tasks.of(wide.with(Settings.BATCH, 800), SAMPLE))
        .hasMessageContaining("-Xmx");
    assertThat(Tasks.of(SMALL.with(Settings.BATCH, 1 << 30), SAMPLE).epochs()).isPositive();
  }
}
