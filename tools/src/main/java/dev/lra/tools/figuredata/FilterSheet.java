package dev.lra.tools.figuredata;

import dev.lra.analysis.Filters;
import dev.lra.data.AtomicFile;
import dev.lra.data.ImageShape;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Tiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Figure 3's data: the filters of the third hidden layer, a pixel for each weight. */
public final class FilterSheet {
  /** How to read a sheet. */
  public static final String CAPTION =
      "A tile is the product of the weight matrices up to one unit. Grey is zero, and each tile is"
          + " scaled to its own largest weight.";

  static final String FILE = "filters.png";

  private static final int PER_SIDE = 8;

  private FilterSheet() {}

  /** Returns the sheet that a run kept, if any. */
  public static Optional<BufferedImage> read(Path folder) {
    Path file = folder.resolve(FILE);
    try {
      return Files.exists(file)
          ? Optional.ofNullable(ImageIO.read(file.toFile()))
          : Optional.empty();
    } catch (IOException e) {
      throw NumberFile.damaged(file, e);
    }
  }

  /**
   * Draws the first 64 units of the third hidden layer, or of the last if there are fewer. Only
   * plain dense layers can be multiplied, so a network with others shows its first layer.
   */
  public static BufferedImage draw(Network network, ImageShape picture) {
    if (network.isPlain()) {
      int layer = Math.max(0, Math.min(3, network.hiddenLayers().size()) - 1);
      return draw(Filters.of(network, layer), picture);
    }
    Layer first = network.layers().get(0);
    Matrix filters = Products.transposed(first.weights().values());
    if (!first.plan().readsPictures()) {
      return draw(filters, picture);
    }
    int side = (int) Math.round(Math.sqrt((double) filters.columns() / picture.channels()));
    return draw(filters, new ImageShape(side, side, picture.channels()));
  }

  private static BufferedImage draw(Matrix filters, ImageShape shape) {
    int units = Math.min(PER_SIDE * PER_SIDE, filters.rows());
    int perSide = (int) Math.ceil(Math.sqrt(units));
    List<List<IntToDoubleFunction>> lines = new ArrayList<>();
    for (int first = 0; first < units; first += perSide) {
      IntStream line = IntStream.range(first, Math.min(units, first + perSide));
      lines.add(line.mapToObj(unit -> tile(filters.rowWindow(unit, 1).toArray())).toList());
    }
    BufferedImage framed = Tiles.draw(lines, shape, 1, 1, 0xffffff);
    return framed.getSubimage(1, 1, framed.getWidth() - 2, framed.getHeight() - 2);
  }

  static void write(Path folder, Network network, ImageShape shape) throws IOException {
    AtomicFile.write(folder.resolve(FILE), out -> out.write(Figure.toPng(draw(network, shape))));
  }

  private static IntToDoubleFunction tile(float[] weights) {
    double largest =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> Math.abs(weights[i]))
            .reduce(Float.MIN_NORMAL, Math::max);
    return place -> (1 + weights[place] / largest) / 2;
  }
}
