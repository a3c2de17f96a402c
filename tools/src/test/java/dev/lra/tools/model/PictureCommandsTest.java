package dev.lra.tools.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.tools.Cli;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PictureCommandsTest {
  private static final int RED = 0xF01010;
  private static final int BLUE = 0x1010F0;

  @TempDir Path folder;

  @Test
  void foldersOfAnySizeTrainAModelThatNamesEachFile() throws IOException {
    for (int side = 3; side < 9; side++) {
      picture("data/red/" + side + ".png", side, RED);
      picture("data/blue/" + side + ".bmp", side, BLUE);
    }
    Path data = folder.resolve("data");
    Path run = folder.resolve("run");
    String flags = "--hidden 4 --epochs 30 --batch 4 --learning-rate 0.2 --rule backprop";
    Cli.done("train", flags, "--size 2X3 --data", data, "--out", run);
    assertThat(Cli.done("data inspect --size 2x3", data).out()).contains("18 (2x3x3 images)");
    assertThat(Cli.done("evaluate", run, "--data", data).out()).contains("(0 of 12 rows)");

    Path red = picture("new/a.jpg", 40, RED);
    Path blue = picture("new/more/b.gif", 1, BLUE);
    List<String> lines = Cli.done("predict", run, red, blue).out().lines().toList();
    assertThat(lines).hasSize(3).first().isEqualTo("row,class,p_blue,p_red,file");
    assertThat(lines.get(1)).startsWith("1,red,").endsWith("," + red);
    assertThat(lines.get(2)).startsWith("2,blue,").endsWith("," + blue);
    assertThat(Cli.done("predict", run, "--data", red, blue).out().lines()).isEqualTo(lines);
    assertThat(Cli.done("predict", run, "--data", red.getParent()).out().lines()).isEqualTo(lines);
  }

  private Path picture(String name, int side, int colour) throws IOException {
    BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < side * side; i++) {
      image.setRGB(i % side, i / side, colour);
    }
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    ImageIO.write(image, name.substring(name.indexOf('.') + 1), file.toFile());
    return file;
  }
}
