package dev.lra.model;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How an output h of the networks becomes the value of one target, and its bounds.
 *
 * @param target the target, with its mean, deviation and range in training
 * @param kind what h stands for
 * @param margin the bounds are the values of h − margin and h + margin. It is NaN if there are
 *     none.
 */
public record Readout(Feature.Numeric target, Kind kind, double margin) {
  /** The bounds are meant to hold so many of a hundred new rows. */
  public static final int COVERAGE = 90;

  /** A logarithmic value stays within this factor of the range of training. */
  private static final double REACH = 10;

  /** What h stands for. */
  public enum Kind {
    /** The value is mean + deviation · h. */
    PLAIN,
    /** The same, but at least 0. */
    FLOORED,
    /** The value is mean · exp(h). */
    LOG
  }

  /** Returns a plain readout without bounds for each target. */
  public static List<Readout> plain(Encoding encoding) {
    return encoding.targets().stream().map(t -> new Readout(t, Kind.PLAIN, Double.NaN)).toList();
  }

  /**
   * Gives each readout the margin that split conformal prediction takes from n rows that the
   * networks did not learn from: the ⌈0.9 (n + 1)⌉-th smallest miss. That needs nine rows.
   *
   * @param outputs the h of each row
   * @param rows their targets are the h that would have been right
   */
  public static List<Readout> bounded(List<Readout> readouts, Matrix outputs, Rows rows) {
    Matrix truth = rows.copyTargets();
    int rank = (int) ((COVERAGE * (truth.rows() + 1L) + 99) / 100);
    List<Readout> bounded = new ArrayList<>();
    for (Readout each : readouts) {
      int i = bounded.size();
      double margin =
          IntStream.range(0, truth.rows())
              .mapToDouble(row -> Math.abs(outputs.get(row, i) - truth.get(row, i)))
              .sorted()
              .skip(rank - 1L)
              .findFirst()
              .orElse(Double.NaN);
      bounded.add(new Readout(each.target, each.kind, margin));
    }
    return bounded;
  }

  /** Returns the entries of a model file for some readouts. What is plain or absent has none. */
  public static NamedTensors toTensors(List<Readout> readouts) {
    Map<String, String> entries = new HashMap<>();
    for (int i = 0; i < readouts.size(); i++) {
      Readout each = readouts.get(i);
      if (each.kind != Kind.PLAIN) {
        entries.put("targets." + i + ".kind", each.kind.name().toLowerCase(Locale.ROOT));
      }
      if (!Double.isNaN(each.margin)) {
        entries.put("targets." + i + ".margin", Double.toString(each.margin));
      }
    }
    return new NamedTensors(Map.of(), entries);
  }

  static List<Readout> from(NamedTensors saved, Encoding encoding) {
    List<Readout> readouts = new ArrayList<>();
    for (Feature.Numeric target : encoding.targets()) {
      Map<String, String> own = saved.section("targets." + readouts.size() + ".").metadata();
      String kind = own.getOrDefault("kind", "plain");
      String margin = own.getOrDefault("margin", "NaN");
      if (!kind.matches("plain|floored|log") || !margin.matches("NaN|\\d+\\.\\d+(E-?\\d+)?")) {
        throw new BadInputException("A target has the kind " + kind + " and the margin " + margin);
      }
      Kind known = Kind.valueOf(kind.toUpperCase(Locale.ROOT));
      readouts.add(new Readout(target, known, Double.parseDouble(margin)));
    }
    return readouts;
  }

  /** Returns the value for an output, in the units of the training data. */
  public double value(double h) {
    double value =
        kind == Kind.LOG
            ? target.mean() * StrictMath.exp(h)
            : target.mean() + target.deviation() * h;
    return Math.max(floor(), Math.min(value, ceiling()));
  }

  /** Returns the lower bound for an output. */
  public double low(double h) {
    return value(h - margin);
  }

  /** Returns the upper bound for an output. */
  public double high(double h) {
    return value(h + margin);
  }

  /** Returns the least value that it gives. */
  public double floor() {
    return switch (kind) {
      case PLAIN -> Double.NEGATIVE_INFINITY;
      case FLOORED -> 0;
      case LOG -> target.least() / REACH;
    };
  }

  /** Returns the greatest. */
  public double ceiling() {
    return kind == Kind.LOG ? target.greatest() * REACH : Double.POSITIVE_INFINITY;
  }
}
