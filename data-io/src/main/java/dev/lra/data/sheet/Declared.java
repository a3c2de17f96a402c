package dev.lra.data.sheet;

/** A column as its file declares it. */
public record Declared(String name, Kind kind) {
  /** What the cells of a column are said to hold. */
  public enum Kind {
    NUMBER,
    CATEGORY,
    TEXT,
    DATE
  }
}
