package dev.lra.tools.model;

import dev.lra.data.Series;
import dev.lra.numeric.NamedTensors;
import dev.lra.tools.settings.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The headings of a series, kept with its model so that swapped columns do not go unnoticed. */
public final class SeriesNames {
  private static final String KEY = "series.names";

  private SeriesNames() {}

  /** Returns the metadata to add to a model: the headings in lower case, a line each. */
  public static NamedTensors of(Series series) {
    return new NamedTensors(Map.of(), Map.of(KEY, String.join("\n", plain(series))));
  }

  /** Refuses a heading that the model knows from another place. Unknown headings pass. */
  static void requireOrder(NamedTensors model, Series series) {
    List<String> known = model.metadata().getOrDefault(KEY, "").lines().toList();
    List<String> found = plain(series);
    for (int column = 0; column < Math.min(known.size(), found.size()); column++) {
      String name = found.get(column);
      Values.require(
          name.equals(known.get(column)) || !known.contains(name),
          "The column '" + name + "' is out of place; use the order " + String.join(", ", known));
    }
  }

  private static List<String> plain(Series series) {
    return series.names().stream()
        .map(name -> name.replaceAll("\\p{Cc}", " ").strip().toLowerCase(Locale.ROOT))
        .toList();
  }
}
