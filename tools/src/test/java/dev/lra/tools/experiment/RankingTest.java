package dev.lra.tools.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.tools.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RankingTest {
  @TempDir Path folder;

  @Test
  void anRmseOfAnySizeKeepsItsDigitsAndRanksBeforeARunWithoutOne() throws IOException {
    List<Grid.Point> points =
        List.of(
            point("1", "valid_rmse", ""),
            point("2", "valid_rmse", "5400.5"),
            point("3", "valid_rmse", "0.00123"));
    assertThat(new Ranking(points, folder).toCsv().lines())
        .containsExactly(
            "rank,beta,valid_rmse,valid_std,seeds,diverged",
            "1,3,0.00123,,1,0",
            "2,2,5400.5,,1,0",
            "3,1,,,0,0");
  }

  @Test
  void anErrorIsNotRankedAgainstAnRmse() throws IOException {
    List<Grid.Point> points =
        List.of(point("1", "valid_error", "3"), point("2", "valid_rmse", "2"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Ranking(points, folder))
        .withMessageContaining("valid_error and valid_rmse");
  }

  private Grid.Point point(String beta, String column, String value) throws IOException {
    Path run = Files.createDirectory(folder.resolve(beta));
    Files.writeString(run.resolve("run.json"), "{\"format\": 1, \"settings\": {}}");
    Files.writeString(run.resolve("metrics.csv"), "epoch," + column + "\n1," + value + "\n");
    return new Grid.Point(
        new Settings(Map.of("beta", beta)), List.of(new PlannedRun(beta, FlagList.NONE)));
  }
}
