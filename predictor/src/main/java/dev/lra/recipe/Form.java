package dev.lra.recipe;

import dev.lra.numeric.BadInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The values that a setting may have, and how they are spelled in a run's record. Each value has
 * one spelling, so {@code 1e-2} and {@code 0.010} make the same recipe. A refusal's message is the
 * remedy.
 *
 * @param label what stands for a value in a help, such as {@code N}
 * @param choices usual spellings, for a shell to offer
 * @param reader reads a text. Only names depend on the plugins.
 * @param checker refuses a value, or returns it in its one form
 * @param writer spells a value that has been checked
 * @param <T> the type of the values
 */
public record Form<T>(
    String label,
    List<String> choices,
    BiFunction<String, Plugins, T> reader,
    UnaryOperator<T> checker,
    Function<T, String> writer) {

  /** Yes or no, where naming the setting alone means yes. */
  public static final Form<Boolean> TOGGLE = yesOrNo().labelled("yes|no");

  /** Any number. */
  public static final Form<Double> NUMBER = number(x -> true, "give a number, such as 0.5");

  /** A number above 0. */
  public static final Form<Double> POSITIVE =
      number(x -> x > 0, "give a number above 0, such as 0.5");

  /** A number from 0 up. */
  public static final Form<Double> NOT_NEGATIVE =
      number(x -> x >= 0, "give a number from 0 up, such as 0.5");

  /** A number from 0 to below 1. */
  public static final Form<Double> SHARE =
      number(x -> x >= 0 && x.floatValue() < 1, "give a number from 0 to below 1, such as 0.9");

  /** A number above 0, or infinity. */
  public static final Form<Double> LIMIT = limit("give a number above 0, or inf for no limit");

  /** A whole number from 1. */
  public static final Form<Integer> COUNT = whole(1, Integer.MAX_VALUE);

  /** A whole number from 0. */
  public static final Form<Integer> COUNT_OR_ZERO = whole(0, Integer.MAX_VALUE);

  /** A file or a folder, which is made absolute. */
  public static final Form<Path> PATH =
      of("FILE", Path::of, Path::toString)
          .that(path -> !path.toString().isBlank(), "give a path")
          .checkedBy(path -> path.toAbsolutePath().normalize());

  /** Returns a form that has no bounds beyond what its reader refuses. */
  public static <T> Form<T> of(
      String label, Function<String, T> reader, Function<T, String> writer) {
    return new Form<>(label, List.of(), (text, plugins) -> reader.apply(text), v -> v, writer);
  }

  /** Returns the form of any text. */
  public static Form<String> text(String label) {
    return of(label, text -> text, text -> text);
  }

  /** Returns the form of whole numbers between two bounds. */
  public static Form<Integer> whole(int least, int most) {
    String remedy =
        "give a whole number"
            + (least == Integer.MIN_VALUE ? "" : " from " + least)
            + (most == Integer.MAX_VALUE ? "" : " to " + most);
    Function<String, Integer> reader =
        text -> {
          long value = parse(text, Long::valueOf, remedy);
          require(value >= least, remedy);
          require(value <= most, "give a whole number up to " + most);
          return (int) value;
        };
    return of("N", reader, Object::toString).that(n -> n >= least && n <= most, remedy);
  }

  /** Returns the form of one of some things, each of which has a word. */
  public static <T> Form<T> oneOf(List<T> things, Function<T, String> word) {
    List<String> words = things.stream().map(word).toList();
    String remedy = "choose from " + String.join(", ", words);
    Function<String, T> reader =
        text -> {
          int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
          require(index >= 0, remedy);
          return things.get(index);
        };
    return of("NAME", reader, word).offering(words);
  }

  /** Returns the form of an enum's constants, which are spelled as in {@code same-step}. */
  public static <E extends Enum<E>> Form<E> oneOf(Class<E> type) {
    return oneOf(List.of(type.getEnumConstants()), Form::word);
  }

  /** Returns this form under another label. */
  public Form<T> labelled(String other) {
    return new Form<>(other, choices, reader, checker, writer);
  }

  /** Reads a text and checks its value. */
  public T read(String text, Plugins plugins) {
    return checker.apply(reader.apply(text, plugins));
  }

  static Form<Boolean> yesOrNo() {
    return oneOf(List.of(true, false), holds -> holds ? "yes" : "no");
  }

  Form<T> offering(List<String> words) {
    return new Form<>(label, List.copyOf(words), reader, checker, writer);
  }

  /** Returns this form without the values that fail a test. */
  Form<T> that(Predicate<T> holds, String remedy) {
    return checkedBy(
        value -> {
          require(holds.test(value), remedy);
          return value;
        });
  }

  Form<T> checkedBy(UnaryOperator<T> more) {
    return new Form<>(label, choices, reader, value -> more.apply(checker.apply(value)), writer);
  }

  /** Returns the form of a list with commas. A list of equal entries is one of them. */
  Form<List<T>> list(String entry) {
    return new Form<>(
        entry + "[," + entry + "...]",
        choices,
        (text, plugins) -> Stream.of(text.split(",", -1)).map(one -> read(one, plugins)).toList(),
        all -> {
          require(!all.isEmpty(), "give at least one");
          return all.stream().map(writer).distinct().count() == 1
              ? List.of(all.get(0))
              : List.copyOf(all);
        },
        all -> String.join(",", all.stream().map(writer).toList()));
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static void require(boolean holds, String remedy) {
    BadInputException.require(holds, "%s", remedy);
  }

  static <T> T parse(String text, Function<String, T> parser, String remedy) {
    try {
      return parser.apply(text.strip());
    } catch (NumberFormatException e) {
      throw new BadInputException(remedy, e);
    }
  }

  private static Form<Double> number(Predicate<Double> holds, String remedy) {
    return of("X", text -> decimal(text, remedy), Numbers::exact)
        .that(holds, remedy)
        .that(Form::fitsFloat, "give a number that a 32-bit float can hold");
  }

  private static Form<Double> limit(String remedy) {
    Form<Double> finite = number(x -> x > 0, remedy);
    return new Form<>(
        "X",
        List.of(),
        (text, plugins) ->
            text.matches("(?i)inf(inity)?") ? Double.POSITIVE_INFINITY : finite.read(text, plugins),
        x -> x == Double.POSITIVE_INFINITY ? x : finite.checker.apply(x),
        Numbers::exact);
  }

  /** Unlike {@link Double#parseDouble} alone, this refuses NaN and such spellings as {@code 1f}. */
  private static double decimal(String text, String remedy) {
    return Double.parseDouble(parse(text, BigDecimal::new, remedy).toString());
  }

  private static boolean fitsFloat(double x) {
    return Float.isFinite((float) x) && ((float) x != 0 || x == 0);
  }
}
