package dev.lra.data.array;

import dev.lra.data.DataException;
import dev.lra.data.Goal;
import dev.lra.data.cell.Missing;
import dev.lra.data.cell.Numbers;
import dev.lra.data.content.Content;
import dev.lra.data.content.Folding;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Request;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private final Source source;
  private final Goal goal;
  private final Numbers numbers = Numbers.withPoint();

  /** The words after each keyword. */
  private final Map<String, List<String>> header = new HashMap<>();

  private final Labels labels = new Labels();
  private @Nullable Folding folding;
  private int channels;
  private long line;

  private TsFile(Source source, Goal goal) {
    this.source = source;
    this.goal = goal;
  }

  /** Returns whether a text starts as this format does, after any comments. */
  public static boolean is(Source source) {
    return START
        .matcher(Text.firstLine(source, text -> isComment(text.strip())).strip())
        .lookingAt();
  }

  public static Content read(Source source, Request request) {
    TsFile file = new TsFile(source, request.task());
    Input.requireTextWithinLimit(source);
    Text.lines(source, true, (number, text) -> file.take(number, text.strip()));
    if (file.folding == null) {
      throw Refusal.of("%s has no series after @data; copy or fetch it again.", source);
    } else if (file.says("@timestamps")) {
      request.notes().add("%s: each value is one step, and its time is not used.", source);
    }
    Content series = file.folding.finish(file.goal, Optional.empty(), Content.Tones.NONE);
    return series.withLabels(file.hasLabels() ? List.of(file.labels) : List.of());
  }

  private boolean take(long number, String text) {
    line = number;
    if (isComment(text)) {
      return true;
    } else if (header.containsKey("@data")) {
      addSeries(text);
    } else if (text.startsWith("@")) {
      List<String> words = List.of(Text.composed(text).split("\\s+", -1));
      header.put(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()));
    } else {
      throw fault("the header has not ended; put @data before the first series");
    }
    return true;
  }

  private void addSeries(String text) {
    int end = hasLabels() ? text.lastIndexOf(':') : text.length();
    if (end < 0 || (hasLabels() && text.endsWith(")"))) {
      throw fault("the label is missing; put it after a colon, or write @classLabel false");
    } else if (hasLabels()) {
      addLabel(Text.composed(text.substring(end + 1).strip()));
    }
    List<String[]> cells = channelsOf(text.substring(0, end));
    if (folding == null) {
      channels = says("@univariate") ? 1 : cells.size();
      folding = new Folding(source.name(), channels);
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
    for (int i = 0; i < values.length; i++) {
      String[] channel = cells.get(i % channels);
      values[i] = i / channels < channel.length ? value(channel[i / channels]) : Double.NaN;
    }
    folding.add(values, line);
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
    return Stream.of(plain.split(":", -1)).map(channel -> channel.split(",", -1)).toList();
  }

  private void addLabel(String label) {
    List<String> declared = header.getOrDefault("@classlabel", List.of()).stream().skip(1).toList();
    double number = numbers.parse(label);
    if (label.isEmpty() || label.equals("?")) {
      labels.addNone();
    } else if (goal == Goal.REGRESS) {
      labels.add(value(label));
    } else if (says("@targetlabel")) {
      throw Refusal.of("The labels of %s are a quantity; add %s.", source, Mentions.REGRESS);
    } else if (Double.isFinite(number)
        && (declared.isEmpty() || declared.stream().anyMatch(d -> numbers.parse(d) == number))) {
      labels.add(number);
    } else if (declared.isEmpty() || declared.contains(label)) {
      labels.add(label);
    } else {
      // sktime reads these files in lower case.
      Optional<String> name = declared.stream().filter(label::equalsIgnoreCase).findFirst();
      labels.add(
          name.orElseThrow(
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
    return Refusal.inLine(source, line, format, arguments);
  }

  private static boolean isComment(String text) {
    return text.isEmpty() || text.startsWith("#") || text.startsWith("%");
  }
}
