package dev.lra.tools.report;

import static dev.lra.tools.report.Style.groups;

import dev.lra.sweep.Spread;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.PaperCell;
import dev.lra.tools.text.Table;
import dev.lra.verdict.Tabulation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tables 1 to 4, with our figures beside the paper's, and {@code summary.csv}.
 *
 * <p>That file's first four columns, joined by slashes, name a cell for {@code reproduce}. Errors
 * are in percent, and {@code paper_error} is empty where the paper prints X. {@code our_error} and
 * {@code our_std} are read by the paper's {@link dev.lra.tools.paper.PaperCell.Protocol protocol},
 * and {@code difference} is ours less the paper's. The {@code validated} columns are those of the
 * best validation epoch. {@code seeds} counts the runs that gave the figure, {@code diverged} says
 * whether any did, {@code status} says why a figure is missing, and {@code comparable} is false for
 * quick runs.
 */
record PaperTables(List<Measured> cells, boolean comparable) {
  private static final String VALIDATED = "The test error at the best validation epoch.";

  void addTo(Page page) {
    page.heading("The paper's tables");
    page.paragraph(
        "Errors are in percent. A cell reads: ours (the paper's, ours less the paper's). ± is the"
            + " standard deviation over seeds, [2/3] says that two of three seeds have ended, †"
            + " marks a run that diverged, and X a figure that the paper leaves out.");
    Function<PaperCell, String> byData = cell -> PaperCell.title(cell.data());
    for (List<Measured> part : groups(of("table1"), m -> m.cell().data() + m.cell().unit())) {
      PaperCell first = part.get(0).cell();
      String title = "Table 1: 8 × 128 " + first.unit() + " units on " + byData.apply(first);
      String note = "The lowest test error of any epoch, by the deviation of the starting weights.";
      page.table(grid(title, note, part, cell -> "σ = " + cell.deviation(), this::compared));
    }
    for (List<Measured> part : groups(of("table1"), m -> m.cell().data())) {
      String title = "Table 1 by validation, on " + byData.apply(part.get(0).cell());
      page.table(grid(title, VALIDATED, part, PaperCell::column, PaperTables::validated));
    }
    for (List<Measured> part : groups(of("table2"), m -> m.cell().data())) {
      String title = "Table 2: 3 × 800 units from zero on " + byData.apply(part.get(0).cell());
      String note = "The test error of LRA-fdbk after an epoch, and the lowest of any epoch.";
      page.table(grid(title, note, part, PaperCell::column, this::compared));
    }
    List<Measured> best =
        of("table2").stream().filter(m -> m.cell().column().equals("best")).toList();
    page.table(grid("Table 2 by validation", VALIDATED, best, byData, PaperTables::validated));
    page.table(
        grid("Table 3: 2 × 200 Bernoulli units", VALIDATED, of("table3"), byData, this::compared));
    String title = "Table 4: fine-tuning 3 × 256 tanh units on Fashion-MNIST";
    String note = "The last epoch of pre-training, and the best validation epoch of fine-tuning.";
    page.table(grid(title, note, of("table4"), PaperCell::column, this::compared));
    page.csv("summary.csv", summary().of(cells));
  }

  private Table<Measured> summary() {
    return new Table<Measured>()
        .column("table", it -> it.cell().table())
        .column("data", it -> it.cell().data())
        .column("row", it -> it.cell().row())
        .column("column", it -> it.cell().column())
        .column("paper_error", it -> it.cell().printed())
        .column("our_error", it -> it.error().map(error -> Spread.format(error.mean())))
        .column("our_std", it -> it.error().map(error -> Spread.format(error.deviation())))
        .column("difference", it -> comparable ? it.difference() : "")
        .column("protocol", it -> it.cell().protocol())
        .column("validated_error", it -> it.validatedError().map(e -> Spread.format(e.mean())))
        .column("validated_std", it -> it.validatedError().map(e -> Spread.format(e.deviation())))
        .column("seeds", Measured::seeds)
        .column("diverged", Measured::hasDiverged)
        .column("status", Measured::status)
        .column("comparable", it -> comparable);
  }

  private static Tabulation grid(
      String title,
      String note,
      List<Measured> cells,
      Function<PaperCell, String> column,
      Function<Measured, String> text) {
    String corner = cells.get(0).cell().table().equals("table2") ? "units" : "rule";
    Table<List<Measured>> table =
        new Table<List<Measured>>().column(corner, row -> row.get(0).cell().row());
    List<String> headings = cells.stream().map(Measured::cell).map(column).distinct().toList();
    headings.forEach(it -> table.column(it, row -> text.apply(row.get(headings.indexOf(it)))));
    return table.of(groups(cells, m -> m.cell().row()), title, note);
  }

  private String compared(Measured measured) {
    String paper = Spread.format(measured.cell().paperError());
    String difference = comparable ? measured.difference() : "";
    if (!difference.isEmpty()) {
      paper += difference.startsWith("-") ? ", −" + difference.substring(1) : ", +" + difference;
    }
    return shown(measured, measured.error()) + " (" + (paper.isEmpty() ? "X" : paper) + ")";
  }

  private static String validated(Measured measured) {
    return shown(measured, measured.validatedError());
  }

  private static String shown(Measured measured, Optional<Spread> error) {
    int all = measured.trial().runs().size();
    return error
        .map(e -> e + (e.seeds() < all ? " [" + e.seeds() + "/" + all + "]" : ""))
        .map(text -> text + Style.dagger(measured.trial()))
        .orElse(measured.status());
  }

  private List<Measured> of(String table) {
    return cells.stream().filter(measured -> measured.cell().table().equals(table)).toList();
  }
}
