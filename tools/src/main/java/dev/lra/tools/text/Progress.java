package dev.lra.tools.text;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Hints;
import dev.lra.numeric.Sentence;
import dev.lra.run.Metrics;
import dev.lra.run.RunListener;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Shows a run on standard error: a line for each epoch, and how far a long one has come, with the
 * time that is left. A terminal gets a bar, and a log a line now and then.
 */
public final class Progress implements RunListener, AutoCloseable {
  private static final int BAR = 30;
  private static final long REDRAW_NANOS = 100_000_000;

  /** A log hears of an epoch under way after the first wait, and then after each longer one. */
  private static final long FIRST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(3);

  private static final long LATER_WAIT_NANOS = TimeUnit.SECONDS.toNanos(20);

  private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Less time than this is not worth telling. */
  private static final double FEW_SECONDS = 3;

  private final PrintWriter err;
  private final LongSupplier clock;
  private final boolean drawsBar;
  private Runnable introduction = () -> {};
  private int done;
  private int epochs;
  private double doneBefore;
  private boolean underWay;
  private boolean watches;
  private long nextSign;
  private long start;
  private long nextWord;
  private int widthDrawn;
  private double shareRead = 1;

  /** Makes a display that has a bar if standard error is a terminal. */
  public Progress(PrintWriter err) {
    this(err, isTerminal(2), System::nanoTime);
  }

  Progress(PrintWriter err, boolean drawsBar, LongSupplier clock) {
    this.clock = clock;
    this.nextWord = clock.getAsLong() + (drawsBar ? 0 : FIRST_WAIT_NANOS);
    this.nextSign = clock.getAsLong() + SILENCE_NANOS;
    this.err = err;
    this.drawsBar = drawsBar;
  }

  /** Sets what to do once the folder is accepted, so that a refusal stands alone. */
  public void beforeStart(Runnable introduce) {
    introduction = introduce;
  }

  @Override
  public synchronized void started(int done, int epochs) {
    nextSign = clock.getAsLong() + SILENCE_NANOS;
    introduction.run();

    this.done = done;
    this.doneBefore = done;
    this.epochs = epochs;
    this.start = clock.getAsLong();
    this.nextWord = start + (drawsBar ? 0 : FIRST_WAIT_NANOS);
    if (done > 0) {
      say("Resuming after epoch " + done + ".");
    }
  }

  @Override
  public synchronized void progress(double share) {
    if (!underWay && share > 0) {
      // The first batch waits for the kernels, and says nothing of the others' time.
      underWay = true;
      doneBefore = done + share;
      start = clock.getAsLong();
    }
    if (isDue()) {
      show(label(done + 1), share, timeLeft(done + share - doneBefore, epochs - doneBefore));
    }
  }

  /** Loads rows, and shows how far their pictures have come. From then on, no silence is long. */
  public DataSet load(DataSource source, Hints hints) {
    synchronized (this) {
      if (!watches) {
        watches = true;
        watch();
      }
    }
    return DataSet.load(source, hints.withProgress(this::reading));
  }

  /** Keeps quiet from now on if results go to a terminal, where they show their own progress. */
  public void yieldToOutput() {
    if (isTerminal(1)) {
      wipe();
      nextWord = clock.getAsLong() + Long.MAX_VALUE / 2;
    }
  }

  /** Shows what share of a file, or of the pictures in a folder, has been read or answered. */
  public synchronized void reading(String folder, double share) {
    start = shareRead >= 1 ? clock.getAsLong() : start;
    shareRead = share;
    if (share >= 1) {
      wipe();
    } else if (isDue()) {
      // A line that wraps cannot be drawn over, so a long path loses its start.
      String end =
          folder.length() > BAR ? "..." + folder.substring(folder.length() - BAR + 3) : folder;
      show("reading " + end, share, timeLeft(share, 1));
    }
  }

  @Override
  public synchronized void epochDone(Metrics metrics) {
    nextSign = clock.getAsLong() + SILENCE_NANOS;
    done = metrics.epochs();
    say(
        label(done)
            + "  "
            + figures(metrics, done)
            + timeLeft(done - doneBefore, epochs - doneBefore));
    nextWord = clock.getAsLong() + (drawsBar ? 0 : LATER_WAIT_NANOS);
  }

  @Override
  public synchronized void warn(Sentence warning) {
    say("Warning: " + Wording.of(warning));
  }

  /** Takes the bar away, so that an error starts on a clean line. */
  @Override
  public synchronized void close() {
    watches = false;
    wipe();
  }

  /**
   * Says what a run is doing while it reports nothing: before its first epoch and after its last.
   */
  synchronized void breakSilence() {
    if (clock.getAsLong() - nextSign >= 0) {
      say(
          (epochs == 0
                  ? "preparing the rows"
                  : done + 1 < epochs ? "measuring" : "finishing the model")
              + " ...");
      nextSign = clock.getAsLong() + LATER_WAIT_NANOS;
    }
  }

  private synchronized void watch() {
    if (watches) {
      breakSilence();
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run).execute(this::watch);
    }
  }

  private void wipe() {
    if (widthDrawn > 0) {
      err.print("\r" + " ".repeat(widthDrawn) + "\r");
      err.flush();
      widthDrawn = 0;
    }
  }

  /** Returns the measured values of an epoch, as in "train loss 0.4121 test 15.20%". */
  private static String figures(Metrics metrics, int epoch) {
    StringJoiner line = new StringJoiner("  ");
    for (String column : metrics.columns()) {
      OptionalDouble value = metrics.value(epoch, column);
      if (value.isPresent() && !column.equals(Metrics.EPOCH)) {
        String words = column.replace('_', ' ');
        String format = words + " %.4g";
        if (column.equals(Metrics.SECONDS)) {
          format = "%.2f s";
        } else if (column.endsWith("_error")) {
          format = words.replace(" error", " %.2f%%");
        }
        line.add(String.format(Locale.ROOT, format, value.getAsDouble()));
      }
    }
    return line.toString();
  }

  /** Returns such text as {@code 40 s}, {@code 12 min} or {@code 2.5 h}. */
  public static String duration(double seconds) {
    if (seconds < 100) {
      return (long) Math.ceil(seconds) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }

  private String timeLeft(double workDone, double work) {
    double seconds = (clock.getAsLong() - start) / 1e9;
    double left = seconds / workDone * (work - workDone);
    return Double.isFinite(left) && left >= FEW_SECONDS
        ? "  about " + duration(left) + " left"
        : "";
  }

  /** Takes a sign of life, and returns whether to show it. */
  private boolean isDue() {
    nextSign = clock.getAsLong() + SILENCE_NANOS;
    return clock.getAsLong() - nextWord >= 0;
  }

  private void show(String label, double share, String timeLeft) {
    nextWord = clock.getAsLong() + (drawsBar ? REDRAW_NANOS : LATER_WAIT_NANOS);
    if (!drawsBar) {
      say(label + "  " + (int) (100 * share) + "%" + timeLeft);
      return;
    }
    int full = (int) (share * BAR);
    String bar = label + "  [" + "#".repeat(full) + "-".repeat(BAR - full) + "]" + timeLeft;
    String line = bar + " ".repeat(Math.max(0, widthDrawn - bar.length()));
    widthDrawn = line.length();
    err.print("\r" + line);
    err.flush();
  }

  private String label(int epoch) {
    String of = "/" + epochs;
    String number = Integer.toString(epoch);
    return "epoch" + " ".repeat(Math.max(1, of.length() - number.length())) + number + of;
  }

  private void say(String line) {
    wipe();
    err.println(line);
  }

  /** Java only knows about standard input and output; Linux can say where errors go. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private static boolean isTerminal(int stream) {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + stream)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }
}
