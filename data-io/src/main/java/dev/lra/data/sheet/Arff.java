package dev.lra.data.sheet;

import dev.lra.data.Column;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A table in Weka's attribute-relation file format, with dense or sparse rows.
 *
 * <p>A nominal attribute is a category, and holds the labels if it comes last and no heading names
 * others. A value that a sparse row leaves out is 0, or the first value of a nominal attribute. A
 * nominal value that was not declared is refused, and only a bare {@code ?} is missing.
 */
final class Arff implements Sheet {
  private static final int MOST_ATTRIBUTES = 1 << 20;

  private final Source source;
  private final List<ArffAttribute> attributes = new ArrayList<>();
  private long dataLine;
  private boolean weighted;

  private Arff(Source source) {
    this.source = source;
  }

  /** Returns whether a text starts as ARFF does, after any comments. */
  static boolean is(Source source) {
    Function<String, ArffLine> words = text -> new ArffLine(source, 0, text);
    ArffLine first = words.apply(Text.firstLine(source, text -> words.apply(text).atEnd()));
    return first.takes("@relation") || first.takes("@attribute");
  }

  /** Reads the header. */
  static Sheet open(Source source) {
    Arff arff = new Arff(source);
    arff.lines(0, arff::declare);
    if (arff.dataLine == 0 || arff.attributes.isEmpty()) {
      throw Refusal.of(
          "%s is ARFF, but has no @attribute lines followed by @data; copy or fetch it again.",
          source);
    }
    return arff;
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<Column> columns() {
    return attributes.stream().map(ArffAttribute::column).toList();
  }

  @Override
  public Optional<List<String>> missing() {
    return Optional.of(List.of());
  }

  @Override
  public void read(Predicate<Row> visitor) {
    lines(dataLine, line -> visitor.test(row(line)));
  }

  @Override
  public void report(Notes notes) {
    if (weighted) {
      notes.add("%s gives its rows weights, which are not used: each row counts once.", source);
    }
  }

  /** Takes a line of the header, and returns whether more follow. */
  private boolean declare(ArffLine line) {
    if (line.takes("@data")) {
      line.requireEnd();
      dataLine = line.number();
    } else if (line.takes("@attribute")) {
      if (attributes.size() == MOST_ATTRIBUTES) {
        throw line.fault("the limit is %,d attributes; use a NumPy array", MOST_ATTRIBUTES);
      }
      attributes.add(ArffAttribute.read(attributes.size() + 1, line));
    } else if (!line.takes("@relation")) {
      throw line.fault("@attribute or @data is expected; start a comment with %%");
    }
    return dataLine == 0;
  }

  private Row row(ArffLine line) {
    List<String> cells = line.takes('{') ? sparse(line) : dense(line);
    weighted |= line.takesWeight();
    line.requireEnd();
    return new Row(line.number(), cells);
  }

  private List<String> dense(ArffLine line) {
    List<String> cells = new ArrayList<>(attributes.size());
    while (!line.atEnd() && !line.sees('{')) {
      int column = cells.size();
      cells.add(
          column < attributes.size() ? attributes.get(column).cell(line) : line.word("a value"));
    }
    if (cells.size() != attributes.size()) {
      throw line.fault(
          "the row has %,d values for %,d attributes; write ? for a missing value, and put a value"
              + " with spaces in quotes",
          cells.size(), attributes.size());
    }
    return cells;
  }

  private List<String> sparse(ArffLine line) {
    List<String> cells = new ArrayList<>(attributes.size());
    attributes.forEach(attribute -> cells.add(attribute.zero()));
    for (int last = -1; !line.takes('}'); ) {
      String index = line.word("the } after the values");
      int column = index.matches("\\d{1,9}") ? Integer.parseInt(index) : -1;
      if (column <= last || column >= attributes.size()) {
        throw line.fault(
            "%s is no index here; the indexes of a sparse row rise from 0 to at most %d",
            Refusal.quote(index), attributes.size() - 1);
      }
      cells.set(column, attributes.get(column).cell(line));
      last = column;
    }
    return cells;
  }

  /** Visits the lines that hold more than a comment. Old comments are often in a code page. */
  private void lines(long after, Predicate<ArffLine> visitor) {
    Text.lines(
        source,
        false,
        (number, text) -> {
          ArffLine line = new ArffLine(source, number, text);
          return number <= after || line.atEnd() || visitor.test(line);
        });
  }
}
