package dev.lra.tools.paper;

import static dev.lra.recipe.DataSettings.DATA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.recipe.Defaults;
import dev.lra.recipe.Settings;
import dev.lra.run.Learner;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.PlannedRun;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Plan PLAN = new Plan(Path.of("../docs/results/runs"), false);

  @Test
  void everyRunIsOneThatTrainAcceptsAndNoneIsDeclaredTwice() {
    List<PlannedRun> runs = PLAN.all().stream().filter(run -> run.recipe().has(DATA)).toList();

    runs.forEach(run -> Learner.check(Defaults.forRows(run.recipe())));
    assertThat(names("all")).doesNotHaveDuplicates();
    assertThat(runs.stream().map(run -> List.of(Defaults.forRows(run.recipe()), run.start())))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyCellOfThePaperCanBeRunByItsName() {
    assertThat(PaperCell.all()).hasSize(170);
    for (PaperCell cell : PaperCell.all()) {
      assertThat(PLAN.select(List.of(cell.name())))
          .isNotEmpty()
          .containsAll(PLAN.runsOf(cell))
          .hasSizeLessThanOrEqualTo(3);
    }
  }

  @Test
  void everyPublishedRunIsAFinishedRunOfItsRecipe() {
    assertThat(PLAN.all())
        .hasSize(375)
        .map(run -> Outcome.of(run, PLAN.root()))
        .filteredOn(outcome -> outcome.state() != State.FINISHED)
        .map(outcome -> outcome.folder() + ": " + outcome.state() + " " + outcome.conflict())
        .isEmpty();
  }

  @Test
  void eachGridOfTheFairComparisonRisesAndHoldsTheRunOfTable1() {
    assertThat(PLAN.lines("fair")).hasSize(18);
    for (Plan.Line line : PLAN.lines("fair")) {
      // The report marks the first and the last rate as a grid's edges.
      assertThat(line.runs()).map(run -> run.recipe().get(Settings.LEARNING_RATE)).isSorted();
      assertThat(line.runs())
          .filteredOn(run -> run.name().startsWith("table1/"))
          .hasSize(line.label().equals("Glorot") ? 0 : 1);
    }
  }

  @Test
  void namesSelectWholePartsInTheOrderGiven() {
    assertThat(names("table1/mnist/fa/tanh-0")).containsExactly("table1/mnist/fa/tanh-0/seed-1");
    assertThat(names("table1/*/lra-fdbk/*/seed-1")).hasSize(16);
    assertThat(names("table*/**/seed-3")).hasSize(16);
    assertThat(names("table3/mnist/ste/", "figure7", "table3/mnist/ste"))
        .containsExactly(
            "table3/mnist/ste/seed-1",
            "table4/fashion/lra-fdbk/seed-1/pretrained",
            "figure7/fashion/lra-diff/seed-1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> names("table"))
        .withMessageContaining("table1");
    assertThatIllegalArgumentException().isThrownBy(() -> names("table.\\E("));
  }

  @Test
  void fineTuningBringsItsPreTrainingAndFiguresShareTheTablesRuns() {
    assertThat(names("table4/fashion/backprop/finetuned/test"))
        .containsExactly(
            "table4/fashion/backprop/seed-1/pretrained",
            "table4/fashion/backprop/seed-1/finetuned");
    assertThat(names("table1")).hasSize(112).containsAll(names("figure4", "figure5"));
    assertThat(names("figure6")).contains("table2/fashion/relu6/seed-1");
  }

  private static List<String> names(String... words) {
    return PLAN.select(List.of(words)).stream().map(PlannedRun::name).toList();
  }
}
