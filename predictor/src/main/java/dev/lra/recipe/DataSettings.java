package dev.lra.recipe;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.Scaling;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Setting.Role;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The settings that say where a run's data is and how to read it, so that it can be read again. */
public final class DataSettings {
  /** How the time of a series is known. */
  public enum Time {
    /** By the values of a column, which also put the rows in order. */
    VALUES,
    /** By a column's heading alone. */
    HEADINGS
  }

  /** A known name or a path. */
  public static final Setting<String> DATA =
      Setting.of(
              "data",
              Form.text("DATA").checkedBy(DataSettings::location),
              "fashion, mnist, kmnist, sample, or a folder or file: NumPy, IDX, pictures, or a table"
                  + " such as CSV, xlsx or ARFF.")
          .as(Role.LOCATION);

  /** The labels of the training rows. */
  public static final Setting<Path> LABELS =
      file("labels", "The labels of the data, if they are not found beside it.");

  /** The test rows. */
  public static final Setting<Path> TEST_DATA =
      file("test-data", "The test rows, if they are not found in the data.");

  /** The labels of the test rows. */
  public static final Setting<Path> TEST_LABELS =
      file("test-labels", "The labels of the test rows, if they are not found beside them.");

  /** The column to predict. */
  public static final Setting<String> LABEL_COLUMN =
      words(
              "label-column",
              "COLUMN",
              "The labels in a table: a name, a number from 1, first, last or none.")
          .as(Role.FREE);

  /** What the labels are. */
  public static final Setting<Goal> TASK =
      Setting.of("task", Form.oneOf(Goal.class), "Whether to predict a class or numbers.")
          .orElse(Goal.CLASSIFY);

  /** How the features are scaled. */
  public static final Setting<Scaling> SCALE =
      Setting.of("scale", Form.oneOf(Scaling.class), "How values become the network's input.")
          .orElse(Scaling.AUTO);

  /** How much is held out. */
  public static final Setting<Integer> VALIDATION =
      Setting.of(
          "validation",
          Form.COUNT_OR_ZERO,
          "The rows to hold out, or the last steps of a text or a series; 0 for none. Default: a"
              + " sixth of the rows, or a tenth of the steps.");

  /** The columns to leave out. */
  public static final Setting<String> IGNORE =
      words("ignore", "COLUMNS", "Leave these columns out: headings or numbers, as in id,3.");

  /** The columns that are categories. */
  public static final Setting<String> CATEGORICAL =
      words("categorical", "COLUMNS", "These columns are categories, whatever they look like.");

  /** The columns that are neither ids nor times. */
  public static final Setting<String> NUMERIC =
      words("numeric", "COLUMNS", "These columns are numbers to learn from, and no ids or times.");

  /** Whether there is a header. */
  public static final Setting<Boolean> HEADER =
      Setting.of("header", Form.yesOrNo(), "Whether a table starts with a header.");

  /** The spellings of a missing cell. */
  public static final Setting<List<String>> MISSING =
      Setting.of(
          "missing",
          Form.of("WORDS", text -> List.of(text.split(",", -1)), all -> String.join(",", all)),
          "What stands for a missing cell, as in -999,n.d., in place of NA, ? and the like; \"\" for"
              + " nothing.");

  /** The sheet of a workbook. */
  public static final Setting<String> WORKSHEET =
      words("worksheet", "SHEET", "The sheet of a workbook: its name, or its number from 1.");

  /** The height and the width to which pictures are stretched. */
  public static final Setting<Size> SIZE =
      Setting.of(
          "size",
          Form.of("HxW", Size::read, size -> size.height() + "x" + size.width()),
          "Stretch pictures to this size, as in 32x32.");

  /** Whether each example is a sequence, where the data could be read either way. */
  public static final Setting<Boolean> SEQUENCES =
      Setting.of(
          "sequences",
          Form.yesOrNo(),
          "Whether each row of a table or an array is a series of steps. Default: as suits the data and the layers.");

  /** The column that makes a table one with a row for each step. */
  public static final Setting<String> SEQUENCE_COLUMN =
      words(
          "sequence-column",
          "COLUMN",
          "Each row is a step, and this column names its sequence or series.");

  /** The column whose ids keep rows together. */
  public static final Setting<String> GROUP_COLUMN =
      words(
          "group-column",
          "COLUMN",
          "Hold out together the rows that share this column's value; or none. Default: an id that recurs.");

  /** The column that says which rows are the latest. */
  public static final Setting<String> TIME_COLUMN =
      words(
          "time-column",
          "COLUMN",
          "Hold out the rows that are latest by this column; or none. Default: a column of dates.");

  /**
   * Whether rows are taken for unrelated and undated. A run that is resumed keeps its own value.
   */
  public static final Setting<Boolean> PLAIN_ROWS =
      Setting.of(
              "plain-rows",
              Form.yesOrNo(),
              "Use every row, hold rows out at random whatever their ids, and leave dates out.")
          .as(Role.FREE);

  /** A text to learn. */
  public static final Setting<Path> TEXT = file("text", "A text: predict its next character.");

  /** A series to learn. */
  public static final Setting<Path> SERIES =
      file("series", "A table of numbers, a row a step, whose next rows are to be forecast.");

  /** The delay in the built-in test of memory. */
  public static final Setting<Integer> RECALL =
      Setting.of(
          "recall",
          Form.whole(1, 200).labelled("DELAY"),
          "The built-in memory task: recall a letter after this many steps.");

  /** How a series is dated. */
  public static final Setting<Time> TIME =
      Setting.of(
              "time",
              Form.oneOf(Time.class),
              "How the time of a series is known. By its values, the rows are also put in order.")
          .orElse(Time.VALUES);

  /** Those that say where rows are. */
  public static final List<Setting<?>> OF_SOURCE =
      List.of(DATA, LABELS, TEST_DATA, TEST_LABELS, LABEL_COLUMN);

  /** Those that say how one file is laid out, and so also serve a trained model. */
  public static final List<Setting<?>> OF_FILE =
      List.of(IGNORE, HEADER, MISSING, WORKSHEET, SEQUENCE_COLUMN);

  /** All that bear on rows to train on. */
  public static final List<Setting<?>> OF_ROWS =
      List.of(
          DATA,
          LABELS,
          TEST_DATA,
          TEST_LABELS,
          LABEL_COLUMN,
          TASK,
          SCALE,
          IGNORE,
          CATEGORICAL,
          NUMERIC,
          HEADER,
          MISSING,
          WORKSHEET,
          SIZE,
          SEQUENCES,
          SEQUENCE_COLUMN,
          GROUP_COLUMN,
          TIME_COLUMN,
          PLAIN_ROWS);

  /** Those that each name something whose next step is predicted. */
  public static final List<Setting<?>> SOURCES_OF_STEPS = List.of(TEXT, SERIES, RECALL);

  /** Those that bear on a series. */
  public static final List<Setting<?>> OF_SERIES =
      List.of(TIME, IGNORE, NUMERIC, HEADER, MISSING, WORKSHEET, SEQUENCE_COLUMN, PLAIN_ROWS);

  private DataSettings() {}

  /** The sides of a picture. */
  public record Size(int height, int width) {
    /** One number stands for a square. */
    private static Size read(String text) {
      Matcher sides =
          Pattern.compile("([1-9]\\d{0,5})(?:\\s*[xX×]\\s*([1-9]\\d{0,5}))?").matcher(text.strip());
      Form.require(sides.matches(), "give a height and a width, such as 32x32");
      int height = Integer.parseInt(sides.group(1));
      return new Size(height, sides.group(2) == null ? height : Integer.parseInt(sides.group(2)));
    }
  }

  /** Returns whether a recipe names a text, a series or the test of memory, and so no rows. */
  public static boolean nameSteps(Recipe recipe) {
    return SOURCES_OF_STEPS.stream().anyMatch(recipe::has);
  }

  /** Returns where a recipe's rows are, or refuses one that names none. */
  public static DataSource source(Recipe recipe) {
    if (!recipe.has(DATA)) {
      throw new DataException(
          Sentence.of(
              "No data is named; add %s with fashion, mnist, kmnist, sample, a folder or a file.",
              DATA.mention()));
    }
    return new DataSource(
        recipe.get(DATA),
        recipe.find(LABELS),
        recipe.find(TEST_DATA),
        recipe.find(TEST_LABELS),
        recipe.find(LABEL_COLUMN));
  }

  /** Returns what a recipe says in place of the reader's guesses. */
  public static Hints hints(Recipe recipe) {
    return hintsAsGiven(recipe).withTask(recipe.get(TASK));
  }

  /** Does the same, but leaves the goal to the reader unless the recipe itself has one. */
  public static Hints hintsAsGiven(Recipe recipe) {
    Hints hints =
        Hints.NONE
            .withIgnored(recipe.find(IGNORE).stream().toList())
            .withCategorical(recipe.find(CATEGORICAL).stream().toList())
            .withNumeric(recipe.find(NUMERIC).stream().toList())
            .withPlainRows(recipe.find(PLAIN_ROWS).orElse(false))
            .withTimeByHeading(recipe.is(TIME, Time.HEADINGS));
    hints = recipe.find(TASK).map(hints::withTask).orElse(hints);
    hints = recipe.find(HEADER).map(hints::withHeader).orElse(hints);
    hints = recipe.find(WORKSHEET).map(hints::withWorksheet).orElse(hints);
    hints = recipe.find(SEQUENCE_COLUMN).map(hints::withSequenceColumn).orElse(hints);
    hints = recipe.find(GROUP_COLUMN).map(hints::withGroupColumn).orElse(hints);
    hints = recipe.find(TIME_COLUMN).map(hints::withTimeColumn).orElse(hints);
    hints = recipe.find(MISSING).map(hints::withMissing).orElse(hints);
    if (recipe.has(SIZE)) {
      hints = hints.withSize(recipe.get(SIZE).height(), recipe.get(SIZE).width());
    }
    if (!Layers.readSequences(recipe)) {
      return hints;
    }
    boolean either = !recipe.has(SEQUENCES) && recipe.get(Settings.HIDDEN).get(0).isOfTransformer();
    return either ? hints.withSequencesOrPictures() : hints.withSequences();
  }

  /** Returns the settings that read the same rows again. Rows from memory get no source. */
  public static Recipe of(DataSet data) {
    Optional<DataSource> source = data.source();
    Hints hints = data.hints();
    return Stream.of(
            stated(DATA, source.map(DataSource::location)),
            stated(LABELS, source.flatMap(DataSource::labels)),
            stated(TEST_DATA, source.flatMap(DataSource::testData)),
            stated(TEST_LABELS, source.flatMap(DataSource::testLabels)),
            stated(LABEL_COLUMN, source.flatMap(DataSource::labelColumn)),
            stated(TASK, Optional.of(data.goal()).filter(goal -> data.goalIsStated())),
            stated(IGNORE, listed(hints.ignored())),
            stated(CATEGORICAL, listed(hints.categorical())),
            stated(NUMERIC, listed(hints.numeric())),
            stated(HEADER, hints.header()),
            stated(MISSING, hints.missing()),
            stated(WORKSHEET, hints.worksheet()),
            stated(SIZE, hints.size().map(size -> new Size(size.height(), size.width()))),
            stated(GROUP_COLUMN, hints.groupColumn()),
            stated(TIME_COLUMN, hints.timeColumn()),
            stated(PLAIN_ROWS, Optional.of(true).filter(yes -> hints.plainRows())),
            stated(SEQUENCE_COLUMN, hints.sequenceColumn()))
        .reduce(Recipe.NONE, Recipe::with);
  }

  private static <T> Recipe stated(Setting<T> setting, Optional<T> value) {
    return value.map(given -> Recipe.NONE.with(setting, given)).orElse(Recipe.NONE);
  }

  private static Optional<String> listed(List<String> columns) {
    return columns.stream().reduce((first, second) -> first + "," + second);
  }

  private static String location(String text) {
    return DataSource.nameOf(text).orElseGet(() -> Form.PATH.read(text, Plugins.NONE).toString());
  }

  private static Setting<Path> file(String name, String help) {
    return Setting.of(name, Form.PATH, help).as(Role.LOCATION);
  }

  private static Setting<String> words(String name, String label, String help) {
    return Setting.of(name, Form.text(label), help);
  }
}
