package dev.lra.tools.data;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.Examples;
import dev.lra.data.ImageShape;
import dev.lra.data.OutputFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  private final Examples examples;
  private final ImageShape shape;

  /** The pixels of the sheet for one pixel of an image. */
  private final double zoom;

  private ContactSheet(Examples examples, ImageShape shape) {
    this.examples = examples;
    this.shape = shape;
    int side = Math.max(shape.height(), shape.width());
    this.zoom = side > 2 * TILE ? 2.0 * TILE / side : Math.ceil((double) TILE / side);
  }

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
    BufferedImage image = new ContactSheet(examples, examples.imageShape().get()).draw();
    AtomicFile.Content png = out -> ImageIO.write(image, "png", out);
    OutputFile.write(file, "such a sheet", ContactSheet::isIn, () -> AtomicFile.write(file, png));
  }

  /** A sheet is known by the margin along its top. */
  private static boolean isIn(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return image != null
        && IntStream.range(0, image.getWidth())
            .allMatch(x -> (image.getRGB(x, 0) & 0xFFFFFF) == BACKGROUND);
  }

  private BufferedImage draw() {
    List<List<Integer>> lines = lines();
    int tileWidth = (int) Math.ceil(shape.width() * zoom);
    int tileHeight = (int) Math.ceil(shape.height() * zoom);
    int width = GAP + lines.stream().mapToInt(List::size).max().orElse(0) * (tileWidth + GAP);
    int height = GAP + lines.size() * (tileHeight + GAP);
    int[] pixels = new int[width * height];
    Arrays.fill(pixels, BACKGROUND);
    for (int line = 0; line < lines.size(); line++) {
      for (int place = 0; place < lines.get(line).size(); place++) {
        int corner = (GAP + line * (tileHeight + GAP)) * width + GAP + place * (tileWidth + GAP);
        for (int y = 0; y < tileHeight; y++) {
          for (int x = 0; x < tileWidth; x++) {
            pixels[corner + y * width + x] = colour(lines.get(line).get(place), y, x);
          }
        }
      }
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, pixels, 0, width);
    return image;
  }

  /** Returns the rows to draw in each line. */
  private List<List<Integer>> lines() {
    Map<String, List<Integer>> lines = new LinkedHashMap<>();
    examples.classCounts().keySet().forEach(name -> lines.put(name, new ArrayList<>()));
    boolean labelled = examples.hasLabels();
    int rows = labelled ? examples.size() : Math.min(examples.size(), UNLABELLED_LINES * PER_LINE);
    for (int row = 0; row < rows; row++) {
      String key = labelled ? examples.label(row) : Integer.toString(row / PER_LINE);
      List<Integer> line = lines.computeIfAbsent(key, unused -> new ArrayList<>());
      if (line.size() < PER_LINE) {
        line.add(row);
      }
    }
    return lines.values().stream().limit(MOST_LINES).toList();
  }

  private int colour(int row, int y, int x) {
    int line = Math.min((int) (y / zoom), shape.height() - 1);
    int column = Math.min((int) (x / zoom), shape.width() - 1);
    int first = (line * shape.width() + column) * shape.channels();
    float black = Math.min(0, examples.minimum());
    float span = Math.max(examples.maximum() - black, Float.MIN_NORMAL);
    int colour = 0;
    for (int channel = 0; channel < 3; channel++) {
      float value = examples.value(row, first + channel % shape.channels());
      colour = colour << 8 | Math.round(255 * ((value - black) / span));
    }
    return colour;
  }
}
