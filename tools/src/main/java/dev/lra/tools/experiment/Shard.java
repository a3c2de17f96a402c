package dev.lra.tools.experiment;

import dev.lra.numeric.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Share {@code number} of {@code count}, from 1. It does not depend on which jobs are done. */
record Shard(int number, int count) {
  Shard {
    if (number < 1 || number > count) {
      throw invalid(number + "/" + count);
    }
  }

  static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (!parts.matches()) {
      throw invalid(text);
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Deals the jobs out in turn, because neighbours in a list cost about the same. */
  <T> List<T> of(List<T> jobs) {
    return IntStream.range(0, jobs.size())
        .filter(i -> i % count == number - 1)
        .mapToObj(jobs::get)
        .toList();
  }

  private static BadInputException invalid(String text) {
    return new BadInputException(
        "'" + text + "' is no shard; give I/N with I from 1 to N, such as 2/8.");
  }
}
