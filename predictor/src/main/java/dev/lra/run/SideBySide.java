package dev.lra.run;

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
import java.util.stream.IntStream;

/** Trains each learner of a task for an epoch. A single one has the kernels' threads to itself. */
final class SideBySide {
  private static final int POLL_MILLIS = 100;
  private static final int WHOLE = 1000;

  private SideBySide() {}

  /** Tells {@code progress}, on the calling thread, what share of the epoch is done. */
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
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count));
    try {
      List<Future<?>> work =
          IntStream.range(0, count)
              .<Future<?>>mapToObj(
                  i ->
                      pool.submit(
                          () -> train(task, i, share -> done.set(i, (int) (share * WHOLE)))))
              .toList();
      for (Future<?> one : work) {
        do {
          progress.accept(IntStream.range(0, count).map(done::get).average().orElse(0) / WHOLE);
        } while (!hasEnded(one));
      }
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

  private static boolean hasEnded(Future<?> work) {
    try {
      work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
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
