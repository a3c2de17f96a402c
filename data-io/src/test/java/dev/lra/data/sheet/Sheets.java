package dev.lra.data.sheet;

import dev.lra.data.source.Source;
import java.util.Optional;

/** Opens any bytes in one format, whatever they look like. */
public final class Sheets {
  private Sheets() {}

  public static Sheet workbook(Source source, Optional<String> worksheet) {
    return new Workbook(source).sheet(worksheet);
  }

  public static Sheet arff(Source source) {
    return Arff.open(source);
  }

  public static boolean isArff(Source source) {
    return Arff.is(source);
  }
}
