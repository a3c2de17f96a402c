package dev.lra.bench.groups;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Measurements;
import dev.lra.bench.harness.Row;
import dev.lra.bench.harness.Samples;
import dev.lra.bench.harness.Settings;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.workload.FmaPeak;
import dev.lra.bench.workload.Framework;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Peers;
import dev.lra.bench.workload.PythonTorch;
import dev.lra.bench.workload.Recipe;
import dev.lra.rule.Backprop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Whole epochs against PyTorch.
 *
 * @param timedRows the images in one timed part of an epoch
 */
record EpochGroup(String name, String network, Recipe recipe, int timedRows, int rounds)
    implements Group {
  static final Group NARROW =
      new EpochGroup(
          "epoch-8x128", "784-8×128-10, tanh, batches of 50, SGD", Recipe.NARROW, Images.EPOCH, 9);

  static final Group WIDE =
      new EpochGroup(
          "epoch-3x800",
          "784-3×800-10, tanh, batches of 20, Adam",
          Recipe.WIDE,
          Images.EPOCH / 25,
          15);

  private static final List<String> RULES = List.of("backprop", "lra-fdbk");

  @Override
  public String description() {
    String part =
        timedRows == Images.EPOCH
            ? ""
            : ", timed over 1/" + Images.EPOCH / timedRows + " of its steps";
    return "An epoch of 50,000 images on %s%s, against backprop in PyTorch. LRA has ε = 0. Our time includes shuffling and gathering batches from bytes; PyTorch is given its batches as floats, and a malloc that keeps freed memory."
        .formatted(network, part);
  }

  /**
   * PyTorch allocates and frees arrays of megabytes in every step. Unless glibc is told to keep
   * that memory, each step faults its pages in again, which in a virtual machine can take most of
   * the time.
   */
  @Override
  public Map<String, String> environment() {
    return Map.of(
        "MALLOC_MMAP_THRESHOLD_",
        Integer.toString(32 << 20),
        "MALLOC_TRIM_THRESHOLD_",
        Integer.toString(1 << 30),
        "MALLOC_TOP_PAD_",
        Integer.toString(64 << 20));
  }

  @Override
  public List<Contender> contenders() {
    List<Contender> all = new ArrayList<>(List.of(FmaPeak.contender(name)));
    all.add(recipe.contender("backprop", Backprop::new, timedRows));
    all.add(recipe.contender("lra-fdbk", Recipe::lraFdbk, timedRows));
    if (Settings.hasPeers()) {
      all.add(peer("DJL", () -> Peers.load("DjlTorch", Framework.class)));
    }
    Settings.python().ifPresent(python -> all.add(peer("Python", () -> new PythonTorch(python))));
    return all;
  }

  @Override
  public List<Row> rows(Measurements measured) {
    List<Row> rows = new ArrayList<>();
    for (String rule : RULES) {
      Samples ours = measured.of(rule);
      rows.add(Row.speedUp(rule + " against DJL", ours, measured.of("DJL")).atLeast(5));
      rows.add(Row.speedUp(rule + " against Python", ours, measured.of("Python")));
      Samples gflops = ours.map(seconds -> 1e-9 * recipe.flopsPerSample() * Images.EPOCH / seconds);
      String label = rule + ": its products' work as a share of the FMA peak";
      Row share = Row.ratio(label, gflops, FmaPeak.gflops(measured), Unit.GFLOPS).inPercent();
      rows.add(recipe.adam() ? share : share.atLeast(65));
    }
    return rows;
  }

  private Contender peer(String peer, Supplier<Framework> framework) {
    return new Contender(
        peer,
        (double) Images.EPOCH / timedRows,
        () -> framework.get().checkedEpochs(name, recipe, Images.window(timedRows)));
  }
}
