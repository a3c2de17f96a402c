package dev.lra.tools.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.numeric.Sentence;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.text.Csv;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.owasp.encoder.Encode;

/**
 * Collects text, tables and figures. It writes them together as a page and as Markdown, and each
 * table and figure into files of its own.
 */
public final class Page {
  static final String HTML = "report.html";
  static final String MARKDOWN = "tables.md";

  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>Local Representation Alignment: report</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
             max-width: 1000px; margin: 2em auto; padding: 0 1em }
      h2 { margin-top: 2em; border-bottom: 1px solid #ccc }
      h3 { margin-bottom: .3em }
      img { max-width: 100%%; height: auto }
      pre { white-space: pre-wrap }
      figure { margin: 1.5em 0 }
      .scroll { overflow-x: auto }
      table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
      th, td { padding: .25em .8em; text-align: right; border-bottom: 1px solid #e4e4e4 }
      th:first-child, td:first-child { text-align: left }
      td { white-space: nowrap }
      .note, figcaption { color: #555; font-size: 13px }
      .warning { background: #fff3d6; border-left: 4px solid #e69f00; padding: .6em 1em }
      </style>
      </head>
      <body>
      <h1>Local Representation Alignment: report</h1>
      %s</body>
      </html>
      """;

  private final StringBuilder html = new StringBuilder();
  private final StringBuilder markdown = new StringBuilder("# Tables\n");

  /** The files of the tables and figures, by their paths from the report's folder. */
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  private final Consumer<String> warnings;

  /** Whether it is to be one file. Its figures are then SVG, which is far quicker to draw. */
  private boolean isAlone;

  /** Makes an empty page, whose warnings also go to {@code warnings}. */
  public Page(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Writes a page that is one file into a run's folder, and returns that file. */
  public static Path writeAlone(Path folder, Consumer<Page> content) throws IOException {
    Page page = new Page(warning -> {});
    page.isAlone = true;
    content.accept(page);
    AtomicFile.write(folder.resolve(HTML), TEMPLATE.formatted(page.html));
    return folder.resolve(HTML);
  }

  /** Returns a part of the page, or warns that a damaged or missing file keeps it out. */
  public <T> Optional<T> unlessDamaged(String part, Supplier<Optional<T>> maker) {
    try {
      return maker.get();
    } catch (DataException e) {
      leftOut(part, Wording.of(e));
      return Optional.empty();
    }
  }

  /** Warns that a part is missing from the page. */
  public void leftOut(String part, String why) {
    warning("Left out: " + part + ". " + why);
  }

  /** Starts a part. */
  public void heading(String text) {
    figureHeading(text);
    markdown.append("\n## ").append(markdown(text)).append('\n');
  }

  /** Starts a part that holds only figures, which the Markdown leaves out. */
  public void figureHeading(String text) {
    html.append("<h2>").append(Encode.forHtmlContent(text)).append("</h2>\n");
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    html.append("<p>").append(Encode.forHtmlContent(text)).append("</p>\n");
    markdown.append('\n').append(markdown(text)).append('\n');
  }

  /** Adds a warning, which the listener hears too. */
  public void warning(String text) {
    warnings.accept(text);
    caution(text);
  }

  /** Adds a warning that is about the results and not about the page, so only the page shows it. */
  public void caution(String text) {
    html.append("<p class=\"warning\">").append(Encode.forHtmlContent(text)).append("</p>\n");
    markdown.append("\n> ").append(markdown(text)).append('\n');
  }

  /** Starts the verdict on a model. Its lines keep their breaks and their indentation. */
  void verdict(String model, String judged, List<Sentence> cautions, List<String> lines) {
    heading("Verdict on " + model);
    paragraph("Judged on " + judged + ".");
    cautions.forEach(warning -> caution(Wording.of(warning)));
    html.append("<pre>").append(Encode.forHtmlContent(String.join("\n", lines))).append("</pre>\n");
    markdown.append('\n');
    lines.forEach(line -> markdown.append("    ").append(line).append('\n'));
  }

  /** Adds a table whose files are named after its title. */
  public void table(Tabulation table) {
    String words = table.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip();
    String name = words.replace(' ', '-');
    String unused = name;
    for (int number = 2; files.containsKey("csv/" + unused + ".csv"); number++) {
      unused = name + "-" + number;
    }
    table(unused, table);
  }

  /** Adds a table, whose files are {@code latex/name.tex} and {@code csv/name.csv}. */
  public void table(String name, Tabulation table) {
    if (!isAlone) {
      files.put("latex/" + name + ".tex", Latex.tabular(table).getBytes(UTF_8));
      csv("csv/" + name + ".csv", table);
    }
    html.append("<h3>").append(Encode.forHtmlContent(table.title())).append("</h3>\n");
    html.append("<div class=\"scroll\"><table>\n<thead>").append(htmlRow("th", table.header()));
    html.append("</thead>\n<tbody>\n");
    table.rows().forEach(row -> html.append(htmlRow("td", row)).append('\n'));
    html.append("</tbody></table></div>\n<p class=\"note\">");
    html.append(Encode.forHtmlContent(table.note())).append("</p>\n");
    markdown.append("\n### ").append(markdown(table.title())).append("\n\n");
    markdown.append(markdownRow(table.header()));
    markdown.append("|---".repeat(table.header().size())).append("|\n");
    table.rows().forEach(row -> markdown.append(markdownRow(row)));
    markdown.append('\n').append(markdown(table.note())).append('\n');
  }

  /** Adds a table that the page does not show, as a file beside it. */
  public void csv(String file, Tabulation table) {
    files.put(file, Csv.of(table).getBytes(UTF_8));
  }

  /** Adds a figure, whose files are {@code name.png} and {@code svg/name.svg}. */
  public void figure(String name, Figure figure, String caption) {
    byte[] svg = figure.toSvg().getBytes(UTF_8);
    byte[] shown = isAlone ? svg : figure.toPng();
    files.put(name + ".png", shown);
    files.put("svg/" + name + ".svg", svg);
    html.append(
        "<figure><img alt=\"%s\" src=\"data:image/%s;base64,%s\"><figcaption>%s</figcaption>"
            .formatted(
                Encode.forHtmlAttribute(figure.title()),
                isAlone ? "svg+xml" : "png",
                Base64.getEncoder().encodeToString(shown),
                Encode.forHtmlContent(caption)));
    html.append("</figure>\n");
  }

  /**
   * Writes all files into {@code folder} in place of an earlier report's, and returns the page's.
   *
   * @param overwrite whether a file of the user's may be replaced, if it has the name of one
   */
  public Path write(Path folder, boolean overwrite) throws IOException {
    files.put(MARKDOWN, markdown.toString().getBytes(UTF_8));
    files.put(HTML, TEMPLATE.formatted(html).getBytes(UTF_8));
    new ReportFolder(folder).replace(files, overwrite);
    return folder.resolve(HTML);
  }

  /** Returns text that Markdown shows as it is. */
  private static String markdown(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0").replaceAll("\\R", " ");
  }

  private static String markdownRow(List<String> cells) {
    return cells.stream().map(Page::markdown).collect(joining(" | ", "| ", " |\n"));
  }

  private static String htmlRow(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + Encode.forHtmlContent(cell) + "</" + tag + ">")
        .collect(joining("", "<tr>", "</tr>"));
  }
}
