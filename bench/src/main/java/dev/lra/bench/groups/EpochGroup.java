package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.workload.FmaPeak;
import dev.lra.bench.workload.Framework;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Peers;
import dev.lra.bench.workload.Python;
import dev.lra.bench.workload.Regimen;
import dev.lra.rule.Backprop;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Whole epochs against PyTorch and JAX.
 *
 * @param parts the timed parts that make an epoch
 * @param bar how many times as fast as the fastest peer LRA-fdbk must be; for GRUs, as PyTorch
 */
record EpochGroup(Regimen regimen, int parts, double bar) {
  private static final String CONVOLUTIONS =
      "3×3 convolutions of 32 and 64 filters, each with %sReLU and pooling, under 128 tanh units, batches of 50, Adam";

  /**
   * PyTorch allocates and frees arrays of megabytes in every step. Unless glibc is told to keep
   * that memory, each step faults its pages in again, which in a virtual machine can take most of
   * the time.
   */
  private static final Map<String, String> KEEP_MEMORY =
      Map.of(
          "MALLOC_MMAP_THRESHOLD_", Integer.toString(32 << 20),
          "MALLOC_TRIM_THRESHOLD_", Integer.toString(1 << 30),
          "MALLOC_TOP_PAD_", Integer.toString(64 << 20));

  static final Group NARROW =
      new EpochGroup(Regimen.NARROW, 1, 1.2)
          .named("epoch-8x128", "784-8×128-10, tanh, batches of 50, SGD");
  static final Group WIDE =
      new EpochGroup(Regimen.WIDE, 25, 1.3)
          .named("epoch-3x800", "784-3×800-10, tanh, batches of 20, Adam");
  static final Group CONVOLUTIONAL =
      new EpochGroup(Regimen.CONVOLUTIONAL, 50, 1.5)
          .named("epoch-conv", CONVOLUTIONS.formatted(""));
  static final Group NORMALISED =
      new EpochGroup(Regimen.NORMALISED, 50, 1.3)
          .named("epoch-conv-batchnorm", CONVOLUTIONS.formatted("batch norm, "));
  static final Group GRU =
      new EpochGroup(Regimen.GRU, 50, 1.5)
          .named(
              "epoch-gru",
              "two GRU layers of 128 that read 28 lines of 28 pixels, batches of 50, Adam");

  private Group named(String name, String network) {
    String part = parts == 1 ? "" : ", timed over 1/" + parts + " of its steps";
    String description =
        "An epoch of 50,000 images on %s%s, against the peers' backprop. LRA has ε = 0. Our time includes shuffling and gathering batches from bytes; a peer is given its batches as floats, and a malloc that keeps freed memory."
            .formatted(network, part);
    return new Group(name, description, parts == 1 ? 9 : 12, this::fillIn, List.of(), KEEP_MEMORY);
  }

  private void fillIn(Sheet sheet) {
    Readings peak = FmaPeak.gflops(sheet);
    Map<String, Readings> ours = new LinkedHashMap<>();
    ours.put("backprop", sheet.time(regimen.contender("backprop", Backprop::new, timedRows())));
    Readings lra = sheet.time(regimen.contender("lra-fdbk", Regimen::lraFdbk, timedRows()));
    ours.put("lra-fdbk", lra);
    Map<String, Readings> peers = peers(sheet);

    Readings fastest = Collections.min(peers.values(), Comparator.comparing(Readings::median));
    Finding best = Finding.speedUp("lra-fdbk against the fastest peer", lra, fastest);
    sheet.add(regimen.readsSteps() ? best : best.atLeast(bar));
    double flops = regimen.flopsPerSample() * Images.EPOCH;
    for (Map.Entry<String, Readings> each : ours.entrySet()) {
      String rule = each.getKey();
      Readings time = each.getValue();
      peers.forEach(
          (peer, theirs) -> {
            Finding row = Finding.speedUp(rule + " against " + peer, time, theirs);
            boolean barred =
                regimen.readsSteps() && rule.equals("lra-fdbk") && peer.equals("PyTorch");
            sheet.add(barred ? row.atLeast(bar) : row);
          });
      Readings gflops = time.map(seconds -> 1e-9 * flops / seconds);
      String label = rule + ": its products' work as a share of the FMA peak";
      Finding share = Finding.ratio(label, gflops, peak, Unit.GFLOPS).inPercent();
      sheet.add(regimen.adam() ? share : share.atLeast(72));
    }
  }

  private Map<String, Readings> peers(Sheet sheet) {
    Map<String, Readings> times = new LinkedHashMap<>();
    for (Python.Library library : List.of(Python.Library.JAX, Python.Library.TORCH)) {
      Optional<String> python = BenchOptions.python(library.toString());
      Contender peer =
          peer(sheet, library.toString(), () -> new Python(python.orElseThrow(), library));
      times.put(peer.name(), sheet.timeIf(python.isPresent(), peer));
    }
    if (regimen.hidden().get(0).isPlain()) {
      Contender djl = peer(sheet, "DJL", () -> Peers.load("DjlTorch", Framework.class));
      times.put(djl.name(), sheet.timeIf(BenchOptions.hasPeers(), djl));
    }
    return times;
  }

  private int timedRows() {
    return Math.max(regimen.batch(), Images.EPOCH / parts);
  }

  private Contender peer(Sheet sheet, String name, Supplier<Framework> framework) {
    return new Contender(
        name,
        (double) Images.EPOCH / timedRows(),
        () -> framework.get().checkedEpochs(sheet.group(), regimen, Images.window(timedRows())));
  }
}
