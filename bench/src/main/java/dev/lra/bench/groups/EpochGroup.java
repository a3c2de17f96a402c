package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.workload.Python;
import dev.lra.bench.workload.Regimen;
import dev.lra.rule.Backprop;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * Training against PyTorch and JAX.
 *
 * @param steps the steps that are timed together, as one epoch of the trainer
 * @param bar how many times as fast as the faster peer LRA-fdbk must be
 */
record EpochGroup(Regimen regimen, int steps, double bar) {
  private static final String CONVOLUTIONS =
      "3×3 convolutions of 32 and 64 filters, each with %sReLU and pooling, under 128 tanh units, batches of 50, Adam";
  private static final String BLOCKS =
      "four transformer blocks of 128 with four heads, 12 windows of 64, ";

  static final Group NARROW =
      new EpochGroup(Regimen.NARROW, 1000, 1.2)
          .named("epoch-8x128", "784-8×128-10, tanh, batches of 50, SGD");
  static final Group WIDE =
      new EpochGroup(Regimen.WIDE, 50, 1.3)
          .named("epoch-3x800", "784-3×800-10, tanh, batches of 20, Adam");
  static final Group CONVOLUTIONAL =
      new EpochGroup(Regimen.CONVOLUTIONAL, 10, 1.8)
          .named("epoch-conv", CONVOLUTIONS.formatted(""));
  static final Group NORMALISED =
      new EpochGroup(Regimen.NORMALISED, 10, 1.6)
          .named("epoch-conv-batchnorm", CONVOLUTIONS.formatted("batch norm, "));
  static final Group GRU =
      new EpochGroup(Regimen.GRU, 10, 1)
          .named(
              "epoch-gru",
              "two GRU layers of 128 that read 28 lines of 28 pixels, batches of 50, Adam");
  static final Group RESIDUAL =
      new EpochGroup(Regimen.RESIDUAL, 1, 1.4)
          .named("residual", "the residual network for CIFAR-10, batches of 128, Muon");
  static final Group TRANSFORMER =
      new EpochGroup(Regimen.TRANSFORMER, 4, 1.3).named("transformer", BLOCKS + "Adam");
  static final Group TRANSFORMER_MUON =
      new EpochGroup(Regimen.TRANSFORMER.with(Regimen.Descent.MUON), 4, 1.3)
          .named("transformer-muon", BLOCKS + "Muon");

  private Group named(String name, String network) {
    String description =
        "A step on %s, as the mean of %s, against the peers' backprop. LRA has ε = 0. Our time includes shuffling and gathering batches from bytes; a peer is given its batches as floats, and a malloc that keeps freed memory."
            .formatted(network, steps);
    return new Group(name, description, 12, this::fillIn);
  }

  private void fillIn(Sheet sheet) {
    int timed = BenchOptions.size(steps, 1);
    Readings backprop = sheet.time(regimen.contender("backprop", Backprop::new, timed));
    Readings lra = sheet.time(regimen.contender("lra-fdbk", Regimen::lraFdbk, timed));
    Map<Python.Library, Readings> peers = new EnumMap<>(Python.Library.class);
    for (Python.Library library : Python.Library.values()) {
      Optional<String> python = BenchOptions.python(library.toString());
      Contender peer =
          new Contender(
              library.toString(),
              1.0 / timed,
              () ->
                  Python.start(python.orElseThrow(), library, regimen, timed)
                      .checked(sheet.group()));
      peers.put(library, sheet.timeIf(python.isPresent(), peer));
    }
    Readings faster = Collections.min(peers.values(), Comparator.comparing(Readings::median));
    sheet.add(Finding.speedUp("lra-fdbk against the faster peer", lra, faster).atLeast(bar));
    peers.forEach(
        (peer, time) -> sheet.add(Finding.speedUp("lra-fdbk against " + peer, lra, time)));
    sheet.add(Finding.speedUp("our backprop against the faster peer", backprop, faster));
  }
}
