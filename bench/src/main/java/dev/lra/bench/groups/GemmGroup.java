package dev.lra.bench.groups;

import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.workload.FmaPeak;
import dev.lra.bench.workload.Gemm;
import dev.lra.bench.workload.OurBlas;
import dev.lra.bench.workload.Peers;
import java.time.Duration;
import java.util.List;

/** Matrix products against OpenBLAS, and against other Java code. */
final class GemmGroup {
  static final Group OPENBLAS =
      new Group(
          "gemm",
          "Products of M×N×K against OpenBLAS, each on its best kernel. Both pack in every call.",
          21,
          GemmGroup::againstOpenBlas);

  static final Group JAVA =
      new Group(
          "gemm-java",
          "Products of M×N×K against netlib's Java BLAS and EJML.",
          5,
          GemmGroup::againstJava);

  private GemmGroup() {}

  private static void againstOpenBlas(Sheet sheet) {
    sheet.add(Finding.of("FMA peak of one core", FmaPeak.gflops(sheet), Unit.GFLOPS));
    List<Finding> training = Gemm.TRAINING.stream().map(shape -> openBlas(sheet, shape)).toList();
    training.forEach(row -> sheet.add(row.atLeast(0.95)));
    Readings mean = Readings.geometricMean(training.stream().map(Finding::result).toList());
    sheet.add(Finding.of("Geometric mean of the training shapes", mean, Unit.TIMES));
    Gemm.LARGE.forEach(shape -> sheet.add(openBlas(sheet, shape).atLeast(0.9)));
  }

  private static Finding openBlas(Sheet sheet, Gemm shape) {
    Readings ours = sheet.time(OurBlas.contender(shape));
    return row(shape, "", ours, Peers.time(sheet, "OpenBlas", shape, Duration.ofMillis(50)));
  }

  private static void againstJava(Sheet sheet) {
    for (Gemm shape : Gemm.ALL) {
      Readings ours = sheet.time(OurBlas.contender(shape));
      for (String peer : List.of("Netlib", "Ejml")) {
        Readings theirs = Peers.time(sheet, peer, shape, Duration.ofSeconds(1));
        sheet.add(row(shape, " against " + peer, ours, theirs));
      }
    }
  }

  private static Finding row(Gemm shape, String against, Readings ours, Readings theirs) {
    return Finding.ratio(shape + against, shape.gflops(ours), shape.gflops(theirs), Unit.GFLOPS);
  }
}
