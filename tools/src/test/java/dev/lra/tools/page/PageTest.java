package dev.lra.tools.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.text.Csv;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    page.write(folder, false);
    assertThat(folder.resolve("csv/table-1.csv")).hasContent("a");
    assertThat(folder.resolve("csv/table-1-2.csv")).hasContent("b");
    assertThat(folder.resolve("latex/table-1-2.tex")).content().contains("b \\\\");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aReportLeavesNoFileOfAnEarlierOneAndAllOfTheUsers(boolean listed, @TempDir Path folder)
      throws IOException {
    page("old").write(folder, false);
    if (!listed) {
      Files.delete(folder.resolve(".report-files"));
    }
    List<String> own = List.of("mine.png", "svg/mine.svg", "csv/mine.csv", "summary.csv");
    for (String name : own) {
      Files.writeString(folder.resolve(name), "mine");
    }

    page("new").write(folder, false);

    for (String name : List.of("%s.png", "svg/%s.svg", "csv/%s.csv", "latex/%s.tex")) {
      assertThat(folder.resolve(name.formatted("old"))).doesNotExist();
      assertThat(folder.resolve(name.formatted("new"))).exists();
    }
    own.forEach(name -> assertThat(folder.resolve(name)).hasContent("mine"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"report.html", "tables.md", "a.png"})
  void aFileOfTheUsersIsOnlyReplacedOnRequest(String name, @TempDir Path folder)
      throws IOException {
    Path own = Files.writeString(folder.resolve(name), "mine");

    assertThatThrownBy(() -> page("a").write(folder, false)).hasMessageContaining(own.toString());
    assertThat(folder.toFile().list()).containsExactly(name);
    assertThat(own).hasContent("mine");
    page("a").write(folder, true);
    assertThat(Files.size(own)).isGreaterThan("mine".length());
  }

  @Test
  void anEditedTableIsNeitherReplacedNorRemoved(@TempDir Path folder) throws IOException {
    page("a").write(folder, false);
    Path edited = Files.writeString(folder.resolve("latex/a.tex"), "% edited");

    assertThatThrownBy(() -> page("a").write(folder, false)).hasMessageContaining("a.tex");
    page("b").write(folder, false);
    assertThat(edited).hasContent("% edited");
  }

  private static Page page(String name) {
    Page page = new Page(warning -> {});
    page.table(new Tabulation(name, "", List.of("a"), List.of()));
    page.figure(name, new Figure(name, 1, List.of(Panel.empty("", ""))), "");
    return page;
  }
}
