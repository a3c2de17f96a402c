package dev.lra.predictor;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The values that each column of numbers had in training, as the network's inputs. */
final class Ranges {
  /** Ordinary rows often set a new record. Only one beyond this share of the range is outside. */
  private static final double SLACK = 0.1;

  private record Range(String column, int input, double least, double greatest) {}

  private final List<Range> ranges = new ArrayList<>();
  private final Matrix inputs;

  Ranges(Encoding encoding) {
    inputs = new Matrix(1, encoding.features());
    int input = 0;
    for (Feature feature : encoding.inputs()) {
      if (feature instanceof Feature.Numeric number && !Double.isNaN(number.least())) {
        double least = number.input(number.least());
        double greatest = number.input(number.greatest());
        double slack = SLACK * (greatest - least);
        ranges.add(new Range(number.column().name(), input, least - slack, greatest + slack));
      }
      input += feature.width();
    }
  }

  /** Names the columns in which a row, at any of its steps, lies outside them. */
  List<String> outside(Rows rows, int row) {
    Set<String> names = new LinkedHashSet<>();
    for (int step = 0; !ranges.isEmpty() && step < rows.steps(row); step++) {
      rows.copyStep(row, step, inputs, 0);
      for (Range range : ranges) {
        float value = inputs.get(0, range.input);
        if (value < range.least || value > range.greatest) {
          names.add(range.column);
        }
      }
    }
    return List.copyOf(names);
  }
}
