package dev.lra.tools.experiment;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.tools.experiment.Outcome.State;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.train.Columns;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The points of a sweep by their validation error. It never looks at a test error. */
final class Ranking {
  /** The header first. */
  private final List<List<String>> rows = new ArrayList<>();

  /** Ranks points whose runs have all ended. */
  Ranking(List<Grid.Point> points, Path root) {
    List<String> header = new ArrayList<>(List.of("rank"));
    header.addAll(points.get(0).varied().values().keySet());
    header.addAll(List.of("valid_error", "valid_std", "seeds", "diverged"));
    rows.add(header);
    points.stream()
        .map(point -> Entry.of(point, root))
        .sorted(Comparator.comparingDouble(entry -> entry.error.map(Spread::mean).orElse(101.0)))
        .forEachOrdered(entry -> rows.add(entry.row(rows.size())));
  }

  String toCsv() throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(csv::writeRecord);
    }
    return text.toString();
  }

  /** Returns the lines of the table, in aligned columns. */
  List<String> toLines() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(i -> " ".repeat(widths[i] - row.get(i).length()) + row.get(i))
                    .collect(Collectors.joining("  ")))
        .toList();
  }

  private record Entry(Grid.Point point, Optional<Spread> error, long diverged) {
    static Entry of(Grid.Point point, Path root) {
      List<Outcome> seeds =
          point.runs().stream().map(run -> Outcome.of(SavedRun.read(run.folder(root)))).toList();
      return new Entry(
          point,
          Spread.of(
              seeds.stream()
                  .map(s -> s.atLowest(Columns.VALID_ERROR, Columns.VALID_ERROR))
                  .toList()),
          seeds.stream().filter(seed -> seed.state() == State.DIVERGED).count());
    }

    List<String> row(int rank) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(rank)));
      row.addAll(point.varied().values().values());
      row.add(error.map(spread -> Spread.format(spread.mean())).orElse(""));
      row.add(error.map(spread -> Spread.format(spread.deviation())).orElse(""));
      row.add(error.map(Spread::seeds).orElse(0).toString());
      row.add(Long.toString(diverged));
      return row;
    }
  }
}
