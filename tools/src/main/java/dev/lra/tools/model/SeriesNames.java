package dev.lra.tools.model;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.numeric.NamedTensors;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a series was read, kept with its model so that later files are read alike. */
public final class SeriesNames {
  private static final String KEY = "series.names";

  /** Present if the time was known by its values. */
  private static final String TIME = "series.time";

  private SeriesNames() {}

  /** Returns the metadata to add to a model, with the headings in lower case, a line each. */
  public static NamedTensors of(Series series, Hints hints) {
    Map<String, String> metadata = new HashMap<>(Map.of(KEY, String.join("\n", plain(series))));
    if (!hints.timeByHeading()) {
      metadata.put(TIME, "values");
    }
    return new NamedTensors(Map.of(), metadata);
  }

  /** Reads a series with the columns of a model, in the model's order. */
  static Series read(Path file, Hints hints, NamedTensors model) {
    String names = model.metadata().getOrDefault(KEY, "");
    return Series.read(
        file,
        hints.withTimeByHeading(!model.metadata().containsKey(TIME)),
        names.isEmpty() ? List.of() : List.of(names.split("\n", -1)));
  }

  private static List<String> plain(Series series) {
    return series.names().stream()
        .map(name -> name.replaceAll("\\p{Cc}", " ").strip().toLowerCase(Locale.ROOT))
        .toList();
  }
}
