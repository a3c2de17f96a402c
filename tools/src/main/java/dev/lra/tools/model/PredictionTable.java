package dev.lra.tools.model;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.data.Column;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.numeric.Matrix;
import dev.lra.tools.data.SchemaTable;
import dev.lra.tools.text.Csv;
import dev.lra.training.Evaluator;
import dev.lra.training.Prediction;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Predictions as CSV: the row's place in its file; its class with a probability for each class, or
 * its values; and its id if it has one. Rows are computed a block at a time, as they are written.
 */
record PredictionTable(Encoding encoding, Examples rows, Evaluator evaluator, boolean withVariances)
    implements Results {
  private static final String START = "row,class,";
  private static final MathContext DIGITS = new MathContext(6);

  /** The share of a target's deviation to which its values are written. */
  private static final double FINEST = 1e-6;

  /** Returns whether a file starts as a table of classes does. */
  static boolean isIn(Path file) throws IOException {
    return startsWith(file, START + "p_") || startsWith(file, START + "\"p_");
  }

  /** Returns what a target is called: its heading, or else its number. */
  static String name(Feature target) {
    Column column = target.column();
    return column.heading().isEmpty() ? Integer.toString(column.number()) : column.heading();
  }

  @Override
  public boolean mayReplace(Path file) throws IOException {
    StringWriter header = new StringWriter();
    try (CsvWriter csv = writer(header)) {
      csv.writeRecord(header());
    }
    return isIn(file)
        || (startsWith(file, header.toString()) && !ModelFile.isSame(Path.of(rows.origin()), file));
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    CsvWriter csv = writer(out);
    csv.writeRecord(header());
    int[] written = {0};
    try {
      evaluator.predict(
          encoding.unlabelled(rows),
          block -> {
            for (int row = 0; row < block.values().rows(); row++) {
              csv.writeRecord(cells(written[0]++, block, row));
            }
            if (hasFailed(csv, out)) {
              throw new CancellationException();
            }
          });
    } catch (CancellationException e) {
      return; // The reader has gone, or the disk is full. Main tells which.
    }
    csv.flush();
  }

  private static boolean hasFailed(CsvWriter csv, Writer out) {
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out instanceof PrintWriter pipe && pipe.checkError();
  }

  private static CsvWriter writer(Writer out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  private static boolean startsWith(Path file, String text) throws IOException {
    byte[] start = text.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(start.length), start);
    }
  }

  private List<String> header() {
    List<String> header = new ArrayList<>(List.of("row"));
    List<String> outputs;
    if (encoding.task() == Goal.CLASSIFY) {
      outputs = encoding.classes().stream().map(name -> "_" + name).toList();
      header.add("class");
      outputs.forEach(output -> header.add("p" + output));
    } else {
      boolean alone = encoding.targets().size() == 1;
      outputs = encoding.targets().stream().map(t -> alone ? "" : "_" + name(t)).toList();
      outputs.forEach(output -> header.add("value" + output));
    }
    if (withVariances) {
      outputs.forEach(output -> header.add("variance" + output));
    }
    if (!rows.ids().isEmpty()) {
      String id = rows.idHeading();
      boolean taken = header.stream().anyMatch(id::equalsIgnoreCase);
      header.add(id.isEmpty() ? "id" : taken ? "id_" + id : Csv.asText(id));
    }
    return header;
  }

  private List<String> cells(int row, Prediction block, int rowOfBlock) {
    List<String> cells = new ArrayList<>(List.of(Integer.toString(rows.place(row))));
    if (encoding.task() == Goal.CLASSIFY) {
      cells.add(Csv.asText(encoding.classes().get(block.label(rowOfBlock))));
      addRow(block.probabilities(), rowOfBlock, cells);
      if (withVariances) {
        addRow(block.variances(), rowOfBlock, cells);
      }
    } else {
      addValues(block, rowOfBlock, cells);
    }
    if (!rows.ids().isEmpty()) {
      cells.add(Csv.asText(rows.ids().get(row)));
    }
    return cells;
  }

  private void addValues(Prediction block, int row, List<String> cells) {
    List<Feature.Numeric> targets = encoding.targets();
    for (int i = 0; i < targets.size(); i++) {
      double value = targets.get(i).value(block.values().get(row, i));
      cells.add(SchemaTable.rounded(value, FINEST * targets.get(i).deviation()));
    }
    for (int i = 0; withVariances && i < targets.size(); i++) {
      double square = targets.get(i).deviation() * targets.get(i).deviation();
      cells.add(SchemaTable.rounded(square * block.variances().get(row, i), FINEST * square));
    }
  }

  static void addRow(Matrix values, int row, List<String> cells) {
    for (int column = 0; column < values.columns(); column++) {
      float value = values.get(row, column);
      cells.add(
          Float.isFinite(value)
              ? new BigDecimal(value, DIGITS).stripTrailingZeros().toString()
              : "");
    }
  }
}
