package dev.lra.tools.model;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.numeric.Matrix;
import dev.lra.training.Prediction;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Predictions as CSV: the row from 1, its class, and for each class a probability. */
record PredictionTable(List<String> classes, Prediction prediction, boolean withVariances)
    implements Results {
  private static final String START = "row,class,";
  private static final MathContext DIGITS = new MathContext(6);

  /** Returns whether a file starts as such a table does. */
  static boolean isIn(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(START.length() + 3), StandardCharsets.UTF_8);
      return head.startsWith(START + "p_") || head.startsWith(START + "\"p_");
    }
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<String> header = new ArrayList<>(List.of("row", "class"));
    classes.forEach(name -> header.add("p_" + name));
    if (withVariances) {
      classes.forEach(name -> header.add("variance_" + name));
    }
    csv.writeRecord(header);
    for (int row = 0; row < prediction.probabilities().rows(); row++) {
      List<String> cells = new ArrayList<>();
      cells.add(Integer.toString(row + 1));
      cells.add(asText(classes.get(prediction.label(row))));
      addRow(prediction.probabilities(), row, cells);
      if (withVariances) {
        addRow(prediction.variances(), row, cells);
      }
      csv.writeRecord(cells);
    }
    csv.flush();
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

  /** A spreadsheet would run a label such as =A1 as a formula; an apostrophe keeps it text. */
  static String asText(String label) {
    boolean formula = label.matches("(?s)[=+@\\t\\r-].+") && !label.matches("[+-][0-9.]+");
    return formula ? "'" + label : label;
  }
}
