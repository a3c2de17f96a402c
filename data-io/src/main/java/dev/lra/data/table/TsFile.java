package dev.lra.data.table;

import dev.lra.data.DataException;
import dev.lra.data.Goal;
import dev.lra.data.io.Input;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import dev.lra.data.store.Content;
import dev.lra.data.store.Folding;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Schema;
import dev.lra.numeric.Sentence;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Series in the {@code .ts} format of sktime and aeon. After a header, each line is one series: its
 * channels and then any label, with colons between them. A channel is a list of values, or of pairs
 * (time, value), with commas between them.
 */
public final class TsFile {
  private static final Pattern START =
      Pattern.compile(
          "(?i)@(problemname|timestamps|missing|univariate|dimensions?|equallength|serieslength|classlabel|targetlabel)\\s");

  /** A time may hold colons. */
  private static final Pattern PAIR = Pattern.compile("\\(([^()]*),([^(),]*)\\)");

  private final String name;
  private final Goal goal;
  private final Numbers numbers = new Numbers(',');

  /** The words after each keyword. */
  private final Map<String, List<String>> header = new HashMap<>();

  private final Labels labels = new Labels();
  private Optional<Folding> folding = Optional.empty();
  private int channels;
  private long line;

  private TsFile(String name, Goal goal) {
    this.name = name;
    this.goal = goal;
    numbers.observe("0.5"); // The decimal mark is always a point.
  }

  /** Returns whether a text starts as this format does, after any comments. */
  public static boolean is(Source source) {
    try (Input input = Input.open(source)) {
      BufferedReader reader = TextEncoding.lenient(input.text());
      String text = reader.readLine();
      while (text != null && isComment(text.strip())) {
        text = reader.readLine();
      }
      return text != null && START.matcher(text.strip()).lookingAt();
    } catch (IOException e) {
      throw Refusal.unreadable(source.name(), e);
    }
  }

  /** Reads the series, and adds sentences for the user to {@code notes}. */
  public static Content read(Source source, Goal goal, List<Sentence> notes) {
    TsFile file = new TsFile(source.name(), goal);
    Input.requireTextWithinLimit(source);
    try (Input input = Input.open(source)) {
      BufferedReader reader = TextEncoding.reader(input);
      for (String text = reader.readLine(); text != null; text = reader.readLine()) {
        file.take(text.strip());
      }
    } catch (CharacterCodingException e) {
      throw TextEncoding.undecodable(source);
    } catch (IOException e) {
      throw Refusal.unreadable(source.name(), e);
    }
    if (file.says("@timestamps")) {
      notes.add(Sentence.of("%s: each value is one step, and its time is not used.", file.name));
    }
    return file.folding
        .orElseThrow(
            () -> Refusal.of("%s has no series after @data; copy or fetch it again.", file.name))
        .finish(
            Schema.of(goal).ofSequences(Optional.empty()),
            file.hasLabels() ? List.of(file.labels) : List.of(),
            Frame.of(goal),
            false);
  }

  private void take(String text) {
    line++;
    if (isComment(text)) {
      return;
    } else if (header.containsKey("@data")) {
      addSeries(text);
    } else if (text.startsWith("@")) {
      List<String> words = List.of(TextEncoding.composed(text).split("\\s+", -1));
      header.put(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()));
    } else {
      throw fault("the header has not ended; put @data before the first series");
    }
  }

  private void addSeries(String text) {
    int end = hasLabels() ? text.lastIndexOf(':') : text.length();
    if (end < 0 || (hasLabels() && text.endsWith(")"))) {
      throw fault("the label is missing; put it after a colon, or write @classLabel false");
    } else if (hasLabels()) {
      addLabel(TextEncoding.composed(text.substring(end + 1).strip()));
    }
    List<String[]> cells = channelsOf(text.substring(0, end));
    if (folding.isEmpty()) {
      channels = says("@univariate") ? 1 : cells.size();
      folding = Optional.of(new Folding(name, channels));
    }
    int steps = cells.stream().mapToInt(channel -> channel.length).max().orElseThrow();
    List<String> length = header.getOrDefault("@serieslength", List.of());
    if (cells.size() != channels) {
      throw fault("the series has %d channel(s), not %d; check its colons", cells.size(), channels);
    } else if (says("@equallength") && !List.of("" + steps).containsAll(length)) {
      throw fault(
          "the series has %d steps, and @seriesLength says otherwise; write @equalLength false",
          steps);
    }
    double[] values = new double[Math.multiplyExact(steps, channels)];
    Arrays.setAll(
        values,
        i -> {
          String[] channel = cells.get(i % channels);
          return i / channels < channel.length ? value(channel[i / channels]) : Double.NaN;
        });
    folding.orElseThrow().add(values, line);
  }

  /** Returns the cells of each channel, without any times. */
  private List<String[]> channelsOf(String text) {
    String plain = text;
    if (says("@timestamps")) {
      Matcher pairs = PAIR.matcher(text);
      String times = pairs.replaceAll(p -> Matcher.quoteReplacement(p.group(1).replace(':', '.')));
      if (Stream.of(times.replace(" ", "").split(":", -1)).distinct().count() > 1) {
        throw fault("the channels have different times; resample them to the same ones");
      }
      plain = pairs.replaceAll("$2");
    }
    List<String[]> cells = new ArrayList<>();
    for (String channel : plain.split(":", -1)) {
      cells.add(channel.split(",", -1));
    }
    return cells;
  }

  private void addLabel(String label) {
    List<String> declared = header.getOrDefault("@classlabel", List.of()).stream().skip(1).toList();
    double number = numbers.parse(label);
    if (label.isEmpty() || label.equals("?")) {
      labels.addNone();
    } else if (goal == Goal.REGRESS) {
      labels.add(value(label));
    } else if (says("@targetlabel")) {
      throw Refusal.of("The labels of %s are a quantity; add %s.", name, Mentions.REGRESS);
    } else if (Double.isFinite(number)
        && (declared.isEmpty() || declared.stream().anyMatch(d -> numbers.parse(d) == number))) {
      labels.add(number);
    } else if (declared.isEmpty() || declared.contains(label)) {
      labels.add(label);
    } else {
      // sktime reads these files in lower case.
      labels.add(
          declared.stream()
              .filter(label::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () -> fault("%s is no declared class; correct it", Refusal.quote(label))));
    }
  }

  private double value(String cell) {
    double value = numbers.parse(cell.strip());
    if (!Float.isFinite((float) value) && !Missing.isNoNumber(cell.strip())) {
      throw fault("%s is no finite float32; write ? for a missing value", Refusal.quote(cell));
    }
    return value;
  }

  private boolean hasLabels() {
    return says("@classlabel") || says("@targetlabel");
  }

  private boolean says(String keyword) {
    return header.getOrDefault(keyword, List.of()).stream()
        .limit(1)
        .anyMatch("true"::equalsIgnoreCase);
  }

  private DataException fault(String format, Object... arguments) {
    return Refusal.of("%s, line %d: %s.", name, line, Sentence.of(format, arguments));
  }

  private static boolean isComment(String text) {
    return text.isEmpty() || text.startsWith("#") || text.startsWith("%");
  }
}
