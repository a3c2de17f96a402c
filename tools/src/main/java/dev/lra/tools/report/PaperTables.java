package dev.lra.tools.report;

import dev.lra.tools.experiment.Spread;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.PaperCell;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables 1 to 4, with our figures beside the paper's. */
final class PaperTables {
  static final String DIVERGED = " †";

  private static final String VALIDATED = "The test error at the best validation epoch.";

  private final List<Measured> cells;
  private final boolean comparable;

  PaperTables(Reproduction found) {
    this.cells = Measured.all(found);
    this.comparable = !found.isQuick();
  }

  void addTo(Page page) {
    page.heading("The paper's tables");
    page.paragraph(
        "Errors are in percent. A cell reads: ours (the paper's, ours less the paper's). ± is the"
            + " standard deviation over seeds, [2/3] says that two of three seeds have ended, †"
            + " marks a run that diverged, and X a figure that the paper leaves out.");
    for (List<Measured> part : groups(of("table1"), m -> m.cell().data() + activation(m.cell()))) {
      PaperCell first = part.get(0).cell();
      String title =
          "Table 1: 8 × 128 " + activation(first) + " units on " + Style.data(first.data());
      page.table(
          grid(
              title,
              "The lowest test error of any epoch, by the deviation of the starting weights.",
              part,
              cell -> "σ = " + cell.column().substring(cell.column().indexOf('/') + 1),
              this::compared));
    }
    for (List<Measured> part : groups(of("table1"), m -> m.cell().data())) {
      String title = "Table 1 by validation, on " + Style.data(part.get(0).cell().data());
      page.table(
          grid(title, VALIDATED, part, PaperCell::column, m -> shown(m, m.validatedError())));
    }
    for (List<Measured> part : groups(of("table2"), m -> m.cell().data())) {
      String title = "Table 2: 3 × 800 units from zero on " + Style.data(part.get(0).cell().data());
      String note = "The test error of LRA-fdbk after an epoch, and the lowest of any epoch.";
      page.table(grid(title, note, part, PaperCell::column, this::compared));
    }
    List<Measured> best =
        of("table2").stream().filter(m -> m.cell().column().equals("best")).toList();
    Function<PaperCell, String> byData = cell -> Style.data(cell.data());
    page.table(
        grid("Table 2 by validation", VALIDATED, best, byData, m -> shown(m, m.validatedError())));
    page.table(
        grid("Table 3: 2 × 200 Bernoulli units", VALIDATED, of("table3"), byData, this::compared));
    page.table(
        grid(
            "Table 4: fine-tuning 3 × 256 tanh units on Fashion-MNIST",
            "The last epoch of pre-training, and the best validation epoch of fine-tuning.",
            of("table4"),
            PaperCell::column,
            this::compared));
  }

  private static Tabulation grid(
      String title,
      String note,
      List<Measured> cells,
      Function<PaperCell, String> column,
      Function<Measured, String> text) {
    List<String> header =
        new ArrayList<>(List.of(cells.get(0).cell().table().equals("table2") ? "units" : "rule"));
    cells.stream().map(Measured::cell).map(column).distinct().forEach(header::add);
    List<List<String>> rows =
        groups(cells, m -> m.cell().row()).stream()
            .map(row -> Stream.concat(Stream.of(row.get(0).cell().row()), row.stream().map(text)))
            .map(Stream::toList)
            .toList();
    return new Tabulation(title, note, header, rows);
  }

  private String compared(Measured measured) {
    String paper = Spread.format(measured.cell().paperError());
    String difference = comparable ? Spread.format(measured.difference()) : "";
    if (!difference.isEmpty()) {
      paper += difference.startsWith("-") ? ", −" + difference.substring(1) : ", +" + difference;
    }
    return shown(measured, measured.error()) + " (" + (paper.isEmpty() ? "X" : paper) + ")";
  }

  private static String shown(Measured measured, Optional<Spread> error) {
    if (error.isEmpty()) {
      return measured.status();
    }
    int all = measured.seeds().size();
    return error.get()
        + (error.get().seeds() < all ? " [" + error.get().seeds() + "/" + all + "]" : "")
        + (measured.hasDiverged() ? DIVERGED : "");
  }

  private List<Measured> of(String table) {
    return cells.stream().filter(measured -> measured.cell().table().equals(table)).toList();
  }

  private static String activation(PaperCell cell) {
    return cell.column().substring(0, cell.column().indexOf('/'));
  }

  private static List<List<Measured>> groups(List<Measured> cells, Function<Measured, String> key) {
    Map<String, List<Measured>> groups =
        cells.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return List.copyOf(groups.values());
  }
}
