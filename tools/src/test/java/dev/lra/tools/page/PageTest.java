package dev.lra.tools.page;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.tools.text.Csv;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code .ci/latex} compiles such tables, and reads the text back. */
class PageTest {
  @Test
  void aCsvReadsBackAsItsCellsAndHoldsNoFormula() {
    List<String> cells = List.of("a,\"b\"\nc", "=1+1", "@x", "-2+3", "-0.5", "σ ± 中");
    String csv = Csv.of(new Tabulation("", "", cells, List.of(cells)));
    assertThat(CsvReader.builder().ofCsvRecord(csv).stream().map(CsvRecord::getFields))
        .hasSize(2)
        .containsOnly(List.of("a,\"b\"\nc", "'=1+1", "'@x", "'-2+3", "-0.5", "σ ± 中"));
  }

  @Test
  void latexGetsNoCommandLigatureOrBreakFromACell() {
    assertThat(Latex.escape("\\input{x}%\n&$#_"))
        .isEqualTo("\\textbackslash{}input\\{x\\}\\% \\&\\$\\#\\_");
    assertThat(Latex.escape("[1] *a ---b,,^^5c"))
        .isEqualTo("{[}1] {*}a -{}-{}-b,{},\\textasciicircum{}\\textasciicircum{}5c");
  }

  @Test
  void latexSpellsGreekSymbolsAndAccentsAndNamesAnyOtherCharacter() {
    assertThat(Latex.escape("σ λΩ c₂ ± × é e\u0301 ñ"))
        .isEqualTo("$\\sigma$ $\\lambda$$\\Omega$ c$_2$ $\\pm$ $\\times$ \\'{e} \\'{e} \\~{n}");
    assertThat(Latex.escape("中😀%\u0301"))
        .isEqualTo("\\lrachar{4E2D}{中}\\lrachar{1F600}{😀}\\%\\lrachar{0301}{\u0301}");
  }

  @Test
  void tablesOfOneTitleGetFilesOfTheirOwn(@TempDir Path folder) throws IOException {
    Page page = new Page(warning -> {});
    page.table(new Tabulation("../Table 1: σ", "", List.of("a"), List.of()));
    page.table(new Tabulation("../Table 1: σ", "", List.of("b"), List.of()));
    page.write(folder);
    assertThat(folder.resolve("csv/table-1.csv")).hasContent("a");
    assertThat(folder.resolve("csv/table-1-2.csv")).hasContent("b");
    assertThat(folder.resolve("latex/table-1-2.tex")).content().contains("b \\\\");
  }
}
