package dev.lra.run;

import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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
    return map(recipe.get(Settings.THREADS), items, work, () -> {});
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
    map(threads, IntStream.range(0, count).boxed().toList(), work, tell);
  }

  private static <T, R> List<R> map(
      int threads, List<T> items, Function<T, R> work, Runnable meanwhile) {
    if (threads == 1 || items.size() < 2) {
      return items.stream().map(work).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, items.size()));
    try {
      List<Future<R>> begun =
          items.stream().map(item -> pool.submit(() -> work.apply(item))).toList();
      return begun.stream().map(one -> await(one, meanwhile)).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static void train(Task task, int learner, DoubleConsumer progress) {
    task.learners()
        .get(learner)
        .trainEpoch(
            share -> {
              if (Thread.currentThread().isInterrupted()) {
                throw interrupted();
              }
              progress.accept(share);
            });
    task.trained(learner);
  }

  private static <R> R await(Future<R> work, Runnable meanwhile) {
    try {
      while (true) {
        meanwhile.run();
        try {
          return work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          // It is still at work.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static CancellationException interrupted() {
    return new CancellationException("Training was interrupted");
  }
}
