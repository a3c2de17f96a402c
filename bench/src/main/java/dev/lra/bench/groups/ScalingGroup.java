package dev.lra.bench.groups;

import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Regimen;

/** How an epoch's time grows with the depth and with the number of samples. */
final class ScalingGroup {
  private static final Regimen DEEP = Regimen.NARROW.with(80, Regimen.NARROW.units());

  static final Group GROUP =
      new Group(
          "scaling",
          "The time of a step of LRA-fdbk with ε = 0, and of an epoch, over that on 784-8×128-10 with 50,000 images.",
          9,
          ScalingGroup::fillIn);

  private ScalingGroup() {}

  private static void fillIn(Sheet sheet) {
    int steps = Images.EPOCH / DEEP.batch();
    Readings deep = sheet.time(DEEP.contender("deep", Regimen::lraFdbk, steps / 10));
    Readings usual = sheet.time(Regimen.NARROW.contender("usual", Regimen::lraFdbk, steps));
    Readings many =
        sheet.time("many", () -> Regimen.NARROW.epochs(Regimen::lraFdbk, Images.repeated(10)));
    double work = DEEP.flopsPerSample() / Regimen.NARROW.flopsPerSample();
    String label = "80 hidden layers: " + Unit.TIMES.format(work) + " the products' work";
    sheet.add(Finding.ratio(label, deep, usual, Unit.SECONDS).atMost(1.15 * work));
    Readings epoch = usual.map(seconds -> steps * seconds);
    sheet.add(Finding.ratio("500,000 images: 10× the work", many, epoch, Unit.SECONDS));
  }
}
