package dev.lra.tools.data;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.Examples;
import dev.lra.data.ImageShape;
import dev.lra.data.OutputFile;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Tiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A picture of the first images of each class, a class to a line. It sets pixels, not text. */
final class ContactSheet {
  private static final int PER_LINE = 16;
  private static final int MOST_LINES = 100;
  private static final int UNLABELLED_LINES = 8;
  private static final int TILE = 56;
  private static final int GAP = 2;
  private static final int BACKGROUND = 0x808890;

  private ContactSheet() {}

  static void write(Examples examples, Path file) throws IOException {
    if (examples.imageShape().isEmpty()) {
      throw new DataException(examples.origin() + " holds no images to draw; leave --sheet out.");
    }
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new DataException("The sheet is a PNG; give --sheet a name that ends in .png.");
    }
    if (file.toAbsolutePath()
        .normalize()
        .equals(Path.of(examples.origin()).toAbsolutePath().normalize())) {
      throw new DataException(file + " is the data itself; give --sheet another name.");
    }
    ImageShape shape = examples.imageShape().get();
    int side = Math.max(shape.height(), shape.width());
    double zoom = side > 2 * TILE ? 2.0 * TILE / side : Math.ceil((double) TILE / side);
    BufferedImage image = Tiles.draw(lines(examples), shape, zoom, GAP, BACKGROUND);
    AtomicFile.Content png = out -> out.write(Figure.toPng(image));
    OutputFile.write(file, "such a sheet", ContactSheet::isIn, () -> AtomicFile.write(file, png));
  }

  /** A sheet is known by the margin along its top. */
  private static boolean isIn(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return image != null
        && IntStream.range(0, image.getWidth())
            .allMatch(x -> (image.getRGB(x, 0) & 0xFFFFFF) == BACKGROUND);
  }

  private static List<List<IntToDoubleFunction>> lines(Examples examples) {
    float black = Math.min(0, examples.minimum());
    float span = Math.max(examples.maximum() - black, Float.MIN_NORMAL);
    Map<String, List<IntToDoubleFunction>> lines = new LinkedHashMap<>();
    examples.classCounts().keySet().forEach(name -> lines.put(name, new ArrayList<>()));
    boolean labelled = examples.hasLabels();
    int rows = labelled ? examples.size() : Math.min(examples.size(), UNLABELLED_LINES * PER_LINE);
    for (int row : IntStream.range(0, rows).toArray()) {
      String key = labelled ? examples.label(row) : Integer.toString(row / PER_LINE);
      List<IntToDoubleFunction> line = lines.computeIfAbsent(key, unused -> new ArrayList<>());
      if (line.size() < PER_LINE) {
        line.add(place -> (examples.value(row, place) - black) / span);
      }
    }
    return lines.values().stream().limit(MOST_LINES).toList();
  }
}
