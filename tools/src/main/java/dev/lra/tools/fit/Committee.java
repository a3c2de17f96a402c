package dev.lra.tools.fit;

import dev.lra.data.Goal;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.verdict.Answers;
import dev.lra.training.Evaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A network for each fold. They train side by side, and none depends on another. */
final class Committee {
  private static final String MEMBER = "member";

  private final List<Member> members = new ArrayList<>();
  private final int threads;

  Committee(Settings settings, Rows all, List<Fold> folds, Function<Fold, View> views) {
    RandomStream random = new RandomStream(settings.get(RunFlags.SEED));
    for (Fold fold : folds) {
      String seed = Long.toString(random.fork(MEMBER, members.size()).nextLong());
      members.add(new Member(settings.with(RunFlags.SEED, seed), all, fold, views.apply(fold)));
    }
    threads = Math.min(settings.get(RunFlags.THREADS), members.size());
  }

  /** Trains each member for an epoch. A single one has the threads of the kernels to itself. */
  void trainEpoch(DoubleConsumer progress) {
    if (threads == 1) {
      for (int i = 0; i < members.size(); i++) {
        int done = i;
        members.get(i).trainEpoch(share -> progress.accept((done + share) / members.size()));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<Void>> work =
          members.stream()
              .map(member -> CompletableFuture.runAsync(() -> member.trainEpoch(share -> {}), pool))
              .toList();
      for (int i = 0; i < work.size(); i++) {
        work.get(i).join();
        progress.accept((i + 1.0) / work.size());
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  List<Member> members() {
    return members;
  }

  double mean(ToDoubleFunction<Member> figure) {
    return members.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Returns the network that averages the members. */
  Network network() {
    return Average.of(members.stream().map(Member::network).toList());
  }

  /** Returns the whole committee's answers to the test rows, or else each member's to its own. */
  Answers answers(Goal task, Optional<Rows> test) {
    return test.map(rows -> Answers.of(task, rows, new Evaluator(network())))
        .orElseGet(
            () -> Answers.join(members.stream().flatMap(m -> m.answers(task).stream()).toList()));
  }

  NamedTensors checkpoint() {
    return Sections.join(MEMBER, members.stream().map(Member::checkpoint).toList());
  }

  void restore(NamedTensors checkpoint) {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).restore(Sections.get(checkpoint, MEMBER, i));
    }
  }
}
