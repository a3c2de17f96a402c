package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.sheet.TextFormat;
import dev.lra.data.sheet.Workbook;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Features;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Notation;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Spelling;
import dev.lra.data.store.Table;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table as rows or as labels. */
public final class TableFile {
  private static final int SPELLINGS_OF_A_CATEGORY = 4;

  /** A part of a long table has so many rows, or fewer if they have more than so many values. */
  private static final int PART_ROWS = 10_000;

  private static final int PART_VALUES = 1 << 20;

  private final Sheet sheet;
  private final Hints hints;
  private final Optional<Expected> model;
  private final List<Sentence> notes;

  /**
   * Prepares to read.
   *
   * @param model what was decided at training; without it, that is decided now
   * @param notes where sentences for the user are added
   */
  public TableFile(Sheet sheet, Hints hints, Optional<Expected> model, List<Sentence> notes) {
    Optional<List<String>> missing = model.flatMap(expected -> expected.schema().missing());
    this.sheet = sheet;
    this.hints = hints.missing().or(() -> missing).map(hints::withMissing).orElse(hints);
    this.model = model;
    this.notes = notes;
  }

  /** Returns whether a format is that of a table. */
  public static boolean reads(Format format) {
    return format == Format.TEXT || format == Format.WORKBOOK;
  }

  /** Opens a workbook, a text in a {@link TextFormat}, or else a text with separators. */
  public static Sheet open(Source source, Hints hints) {
    if (Input.formatOf(source) == Format.WORKBOOK) {
      return Workbook.open(source, hints.worksheet());
    }
    Input.requireTextWithinLimit(source);
    for (TextFormat format : TextFormat.ALL) {
      if (format.test().test(source)) {
        return format.opener().apply(source);
      }
    }
    return CsvSheet.of(source);
  }

  /**
   * Reads features and labels.
   *
   * @param choice the label column that the user named
   * @param guess whether to look for labels in a column whose heading does not announce them
   */
  public Content rows(Optional<String> choice, boolean guess) {
    return rows(choice, guess, Optional.empty());
  }

  /**
   * Does the same, but gives a long table to {@code earlier} part by part, and returns only its
   * last part. Notes and refusals speak of the whole table. Sequences come in one part.
   */
  public Content rows(Optional<String> choice, boolean guess, Optional<Consumer<Content>> earlier) {
    if (Expected.sequences(model, hints)) {
      return new SequenceTable(this, hints, model, choice, guess).read(sheet, notes);
    }
    TableBody grid = new TableBody(sheet, hints, model.map(Known::of).orElse(Known.NOTHING));
    List<Sentence> own = new ArrayList<>();
    ColumnPlan plan =
        model.isPresent()
            ? new Matching(grid, model.get(), choice, own).plan(hints.ignored(), guess)
            : new Roles(grid, hints, Map.of(), own).withDates().plan(choice, guess);
    Content content = tied(new Reading(grid, plan, own).all(earlier), grid, plan);
    notes.addAll(grid.notes());
    notes.addAll(own);
    return content;
  }

  /** Adds the groups and the times of the rows. */
  Content tied(Content rows, TableBody grid, ColumnPlan plan) {
    return rows.withTies(TieColumns.of(grid, hints, plan, model.isPresent()));
  }

  /** Reads a file that has labels alone, perhaps beside an index, for {@code rows} rows. */
  public List<Labels> labels(int rows) {
    List<Labels> guessed = labels(hints);
    // Above a column of words only the count shows for certain whether there is a heading.
    int surplus = guessed.get(0).size() - rows;
    return Math.abs(surplus) == 1 && isOneColumnOfWords(guessed)
        ? labels(hints.withHeader(surplus > 0))
        : guessed;
  }

  private boolean isOneColumnOfWords(List<Labels> labels) {
    Labels first = labels.get(0);
    Row top = TopRows.sample(sheet).get(0);
    return top.filled() == 1
        && !first.names().stream().allMatch(Spelling::isNumber)
        && !LabelColumn.isName(Spelling.folded(top.cell(0)))
        && (first.code(0) == Labels.NONE
            || !first.names().get(first.code(0)).equals(top.cell(0))
            || first.counts()[first.code(0)] == 1);
  }

  private List<Labels> labels(Hints how) {
    TableBody grid = new TableBody(sheet, how, Known.NOTHING);
    List<Integer> open = new ArrayList<>(grid.columns());
    if (open.size() > 1) {
      Tally first = Objects.requireNonNull(Tally.of(grid, open.subList(0, 1)).get(open.get(0)));
      open.removeIf(
          c -> Headings.isId(grid, c) || (first.countsUp() && c.equals(grid.columns().get(0))));
    }
    List<Integer> columns =
        open.size() == 1 || (task() == Goal.REGRESS && !open.isEmpty())
            ? open
            : LabelColumn.named(grid, open).stream().toList();
    if (columns.isEmpty()) {
      throw Refusal.of(
          "%s has %d columns, and labels are one; check that the data and the labels are not"
              + " swapped, or head their column 'label'.",
          grid.file(), grid.columns().size());
    }
    NumberCells cells = new NumberCells(grid, remedy());
    LabelCells labels = labelCells(grid, cells, columns, notes);
    grid.forEach(labels::add);
    cells.requireSound();
    return labels.finish();
  }

  Content read(TableBody grid, ColumnPlan plan, List<Sentence> own) {
    return new Reading(grid, plan, own).all(Optional.empty());
  }

  /** A later file may end its rows before labels that it lacks, if a lost cell would still show. */
  private int needed(TableBody grid, ColumnPlan plan) {
    int all = Collections.max(grid.columns()) + 1;
    boolean wordLabels =
        model.filter(m -> !m.classes().stream().allMatch(Spelling::isNumber)).isPresent();
    return model.isPresent() && (wordLabels || grid.width() < all)
        ? Math.min(grid.width(), Collections.max(plan.features()) + 1)
        : all;
  }

  LabelCells labelCells(
      TableBody grid, NumberCells cells, List<Integer> columns, List<Sentence> into) {
    List<String> classes = model.map(Expected::classes).orElse(List.of());
    return new LabelCells(grid, cells, columns, task(), classes, hints, into);
  }

  private Goal task() {
    return model.map(expected -> expected.schema().task()).orElse(hints.task());
  }

  private Sentence remedy() {
    return model.isPresent()
        ? Sentence.of(
            "Training had numbers there; correct the cells, or name a word for a missing"
                + " value with %s.",
            Mentions.MISSING)
        : Sentence.of(
            "Correct the cells, name a word for a missing value with %s, or give the column"
                + " to %s or %s.",
            Mentions.MISSING, Mentions.CATEGORICAL, Mentions.IGNORE);
  }

  /** One pass through the rows, by a plan. */
  private final class Reading {
    private final TableBody grid;
    private final ColumnPlan plan;
    private final List<Sentence> own;
    private final int[] places;
    private final Shape flat;
    private final Map<Integer, Words> words = new TreeMap<>();
    private final int[] numeric;
    private final BitSet dates = new BitSet();
    private final @Nullable Boolean dayFirst;
    private final NumberCells cells;
    private final LabelCells labels;
    private final double[] buffer;
    private Table values;
    private IntStream.Builder rows = IntStream.builder();
    private List<String> ids = new ArrayList<>();
    private int read;

    Reading(TableBody grid, ColumnPlan plan, List<Sentence> own) {
      this.grid = grid;
      this.plan = plan;
      this.own = own;
      places = plan.features().stream().mapToInt(Integer::intValue).toArray();
      flat = new Shape(places.length, Optional.empty(), plan.headings());
      List<Column> meanings = plan.schema().features(flat);
      IntStream.range(0, places.length)
          .filter(i -> meanings.get(i).role() == Role.CATEGORY)
          .forEach(i -> words.put(i, new Words(grid, places[i], own)));
      numeric = IntStream.range(0, places.length).filter(i -> !words.containsKey(i)).toArray();
      IntStream.of(numeric)
          .filter(i -> meanings.get(i).role() == Role.CALENDAR)
          .forEach(dates::set);
      Optional<Notation> notation = plan.schema().notation();
      dayFirst = notation.isPresent() ? notation.get().dayFirst() : null;
      cells = new NumberCells(grid, remedy());
      labels = labelCells(grid, cells, plan.labels(), own);
      values = new Table(grid.file(), places.length, 0);
      buffer = new double[places.length];
    }

    Content all(Optional<Consumer<Content>> earlier) {
      int full = Math.min(PART_ROWS, 1 + PART_VALUES / places.length);
      grid.forEach(
          needed(grid, plan),
          row -> {
            if (values.rows() == full) {
              earlier.ifPresent(this::handOn);
            }
            add(row);
          });
      cells.requireSound();
      return content();
    }

    private void add(Row row) {
      for (int i : numeric) {
        buffer[i] =
            dates.get(i) ? cells.date(row, places[i], dayFirst) : cells.value(row, places[i]);
      }
      for (Words column : words.values()) {
        column.add(row);
        if (model.isEmpty()) {
          column.requireFewCategories(SPELLINGS_OF_A_CATEGORY);
        }
      }
      rows.add(grid.place(row, read++));
      values.add(buffer);
      labels.add(row);
      plan.id().ifPresent(column -> ids.add(row.cell(column)));
    }

    /** After a fault, the rest of the table is only searched for more faults. */
    private void handOn(Consumer<Content> reader) {
      int noted = own.size();
      if (cells.isSound()) {
        reader.accept(content());
      }
      own.subList(noted, own.size()).clear(); // The last part makes them again, for all parts.
      words.values().forEach(Words::startPart);
      labels.startPart();
      values = new Table(grid.file(), places.length, 0);
      rows = IntStream.builder();
      ids = new ArrayList<>();
    }

    private Content content() {
      Map<Integer, Labels> categories = new TreeMap<>();
      words.forEach((feature, column) -> categories.put(feature, column.categories(model)));
      int[] rowPlaces = rows.build().toArray();
      String idHeading = plan.id().map(grid::name).orElse("");
      Features features =
          categories.isEmpty() && !plan.schema().sequences() && Shape.couldBePixels(plan.headings())
              ? Features.flat(values, plan.headings(), false)
              : new Features(values, flat, false);
      Frame frame = new Frame(plan.schema(), categories, row -> rowPlaces[row], idHeading, ids);
      return new Content(grid.file(), features, labels.finish(), frame);
    }
  }
}
