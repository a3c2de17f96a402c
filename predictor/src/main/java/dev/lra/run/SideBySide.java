package dev.lra.run;

import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Shares out work among threads. A single piece of work has the kernels' threads to itself. */
public final class SideBySide {
  private static final int POLL_MILLIS = 100;
  private static final int WHOLE = 1000;

  private SideBySide() {}

  /** Returns what becomes of each item, in order, on the threads of a recipe. */
  public static <T, R> List<R> map(Recipe recipe, List<T> items, Function<T, R> work) {
    int threads = Math.min(recipe.get(Settings.THREADS), items.size());
    return threads < 2 ? items.stream().map(work).toList() : map(threads, items, work, () -> {});
  }

  /** Trains each learner for an epoch, and tells the share that is done on the calling thread. */
  static void trainEpoch(Task task, int threads, DoubleConsumer progress) {
    int count = task.learners().size();
    if (threads == 1 || count == 1) {
      for (int i = 0; i < count; i++) {
        int done = i;
        train(task, i, share -> progress.accept((done + share) / count));
      }
      return;
    }
    AtomicIntegerArray done = new AtomicIntegerArray(count);
    Function<Integer, Integer> work =
        i -> {
          train(task, i, share -> done.set(i, (int) (share * WHOLE)));
          return i;
        };
    Runnable tell =
        () -> progress.accept(IntStream.range(0, count).map(done::get).average().orElse(0) / WHOLE);
    map(Math.min(threads, count), IntStream.range(0, count).boxed().toList(), work, tell);
  }

  /**
   * Does the same on new threads, and runs {@code meanwhile} now and then. A failure is thrown once
   * the other items are done, as they may have hours behind them. An interrupt stops them all.
   */
  public static <T, R> List<R> map(
      int threads, List<T> items, Function<T, R> work, Runnable meanwhile) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<R>> begun =
          items.stream()
              .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), pool))
              .toList();
      pool.shutdown();
      do {
        meanwhile.run();
      } while (!pool.awaitTermination(POLL_MILLIS, TimeUnit.MILLISECONDS));
      return begun.stream().map(CompletableFuture::join).toList();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException(Learner.INTERRUPTED);
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  private static void train(Task task, int learner, DoubleConsumer progress) {
    task.learners().get(learner).trainEpoch(progress);
    task.trained(learner);
  }
}
