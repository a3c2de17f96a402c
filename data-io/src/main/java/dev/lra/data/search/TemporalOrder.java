package dev.lra.data.search;

import dev.lra.data.message.Refusal;
import dev.lra.data.search.Layout.Part;
import dev.lra.data.source.Source;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The temporal order task of Hochreiter and Schmidhuber (1997), as files in memory. Each step is
 * one of six symbols, one-hot. One step in the second tenth of a sequence and one in the fifth are
 * a or b, all others are among the other four, and the class is the order of those two.
 *
 * <p>Guessing is wrong 75% of the time. The 24,000 training and 2,000 test sequences come from a
 * fixed seed, and are the same on every machine.
 *
 * @param steps the length of each sequence
 */
public record TemporalOrder(int steps) {
  private static final Pattern NAME = Pattern.compile("(?i)order:([0-9]{1,9})");
  private static final int FEWEST_STEPS = 10;
  private static final int MOST_STEPS = 1000;
  private static final int TRAINING = 24_000;
  private static final int TEST = 2_000;
  private static final int SYMBOLS = 6;
  private static final int SIGNALS = 2;
  private static final long SEED = 1997;

  /** IDX's type of signed bytes, which unlike unsigned ones are not taken for pixels. */
  private static final int IDX_MAGIC = 0x0903;

  private static final int IDX_HEADER = 16;

  /** Refuses a length that the task does not have. */
  public TemporalOrder {
    if (steps < FEWEST_STEPS || steps > MOST_STEPS) {
      throw Refusal.of(
          "There is no order:%d; give from %d to %d steps, as in order:50.",
          steps, FEWEST_STEPS, MOST_STEPS);
    }
  }

  /** Returns the task that a name such as {@code order:50} stands for. */
  public static Optional<TemporalOrder> named(String name) {
    Matcher matcher = NAME.matcher(name);
    return matcher.matches()
        ? Optional.of(new TemporalOrder(Integer.parseInt(matcher.group(1))))
        : Optional.empty();
  }

  /** Makes the files. Java specifies its {@link Random}, so they are the same everywhere. */
  public Layout layout() {
    Random random = new Random(SEED);
    Part train = part(toString(), TRAINING, random);
    return new Layout(train, Optional.of(part(this + " (test)", TEST, random)));
  }

  @Override
  public String toString() {
    return "order:" + steps;
  }

  private Part part(String name, int count, Random random) {
    ByteBuffer array = ByteBuffer.allocate(IDX_HEADER + count * steps * SYMBOLS);
    array.putInt(IDX_MAGIC).putInt(count).putInt(steps).putInt(SYMBOLS);
    StringBuilder labels = new StringBuilder("label\n");
    for (int sequence = 0; sequence < count; sequence++) {
      int first = stepInTenth(1, random);
      int second = stepInTenth(4, random);
      for (int step = 0; step < steps; step++) {
        boolean signal = step == first || step == second;
        int symbol = signal ? random.nextInt(SIGNALS) : SIGNALS + random.nextInt(SYMBOLS - SIGNALS);
        array.put(IDX_HEADER + (sequence * steps + step) * SYMBOLS + symbol, (byte) 1);
        if (signal) {
          labels.append((char) ('a' + symbol));
        }
      }
      labels.append('\n');
    }
    byte[] text = labels.toString().getBytes(StandardCharsets.US_ASCII);
    return new Part(Source.of(name, array.array()), Optional.of(Source.of(name + " labels", text)));
  }

  /** Draws a step t, counted from 0, with tenth·T/10 ≤ t < (tenth + 1)·T/10. */
  private int stepInTenth(int tenth, Random random) {
    int from = (tenth * steps + 9) / 10;
    int to = ((tenth + 1) * steps + 9) / 10;
    return from + random.nextInt(to - from);
  }
}
