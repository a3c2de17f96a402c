package dev.lra.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.ImageShape;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.recipe.Numbers;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import dev.lra.tools.figuredata.FilterSheet;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps and reports of networks beyond the paper's. */
class OtherNetworksTest {
  private static final Path PICTURES = Path.of("src/test/resources/released/pictures.npz");

  @TempDir Path folder;

  @Test
  void layersWithPartsAreSweptKnownAgainAndReported() throws IOException {
    Path runs = folder.resolve("runs");
    String sweep =
        "sweep --epochs 2 --batch 5 --vary hidden=conv:4+batchnorm+pool,6+dropout:0.2;6+layernorm,6+skip;5"
            + " --vary rule=lra-fdbk,backprop --data";
    Cli.done(sweep, PICTURES, "--out", runs);
    assertThat(Cli.done(sweep, PICTURES, "--out", runs).err()).contains("6 done, 0 to train");
    assertThat(runs.resolve("hidden-conv_4+batchnorm+pool,6+dropout_0.2/rule-backprop/seed-1"))
        .exists();
    assertThat(Files.readString(runs.resolve("ranking.csv")))
        .contains(",\"6+layernorm,6+skip\",backprop,");

    assertThat(Cli.done("report --tsne", runs, "--out", folder).err()).isEmpty();
    assertThat(folder.resolve("filters-1.png")).exists();
    assertThat(folder.resolve("tsne-6.png")).exists();
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("<td>hidden-6+layernorm,6+skip");
  }

  @Test
  void aRegressionIsRankedAndReportedByItsRmse() throws IOException {
    StringBuilder csv = new StringBuilder("x,site,grams\n");
    for (int row = 0; row < 60; row++) {
      int x = row * 7 % 31;
      csv.append(x + (row % 2 == 0 ? ",north," : ",south,") + (1000 * x + row) + "\n");
    }
    Path data = Files.writeString(folder.resolve("masses.csv"), csv);
    Path runs = folder.resolve("runs");
    String sweep =
        "sweep --task regress --hidden 8 --batch 5 --vary learning-rate=1e-9,0.03 --data";

    assertThat(Cli.done(sweep, data, "--out", runs).err()).contains("best validation RMSE");
    assertThat(Cli.done(sweep, data, "--out", runs).err()).contains("2 done, 0 to train");
    SavedRun best = SavedRun.read(runs.resolve("learning-rate-0.03/seed-1"));
    String rmse = Numbers.text(best.ofModel("valid_rmse").orElseThrow());
    assertThat(Files.readAllLines(runs.resolve("ranking.csv")))
        .startsWith(
            "rank,learning-rate,valid_rmse,valid_std,seeds,diverged", "1,0.03," + rmse + ",,1,0");

    assertThat(Cli.done("report --tsne", runs, "--out", folder).err())
        .hasLineCount(1)
        .contains("at the edge of its grid, at --learning-rate 0.03");
    assertThat(folder.resolve("tables.md")).content(UTF_8).contains("validation RMSE", rmse);
    assertThat(folder.resolve("tsne-2.png")).exists();
  }

  @Test
  void aConvolutionsTileShowsEachWeightAtItsPlaceAndInItsColour() {
    Network network =
        new Network(new Extent(8, 8, 3), List.of(LayerPlan.parse("conv:4+pool")), 2, Head.SOFTMAX);
    // The second filter, at the right of its top line, in the green channel.
    network.layers().get(0).weights().values().set(2 * 3 + 1, 1, 0.5f);

    BufferedImage sheet = FilterSheet.draw(network, new ImageShape(8, 8, 3));

    assertThat(sheet.getWidth()).isEqualTo(3 + 1 + 3);
    assertThat(sheet.getRGB(4 + 2, 0) & 0xffffff).isEqualTo(0x80ff80);
    assertThat(sheet.getRGB(4, 2) & 0xffffff).isEqualTo(0x808080);
  }
}
