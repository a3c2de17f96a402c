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
          "The time of an epoch of LRA-fdbk with ε = 0, over that of 50,000 images on 784-8×128-10."
              + " The deep network is timed over 1/10 of its steps.",
          5,
          ScalingGroup::fillIn);

  private ScalingGroup() {}

  private static void fillIn(Sheet sheet) {
    Readings deep = sheet.time(DEEP.contender("deep", Regimen::lraFdbk, Images.EPOCH / 10));
    Readings usual = sheet.time(Regimen.NARROW.contender("usual", Regimen::lraFdbk, Images.EPOCH));
    Readings many =
        sheet.time("many", () -> Regimen.NARROW.epochs(Regimen::lraFdbk, Images.repeated(10)));
    String work = Unit.TIMES.format(DEEP.flopsPerSample() / Regimen.NARROW.flopsPerSample());
    String label = "80 hidden layers: " + work + " the products' work";
    sheet.add(Finding.ratio(label, deep, usual, Unit.SECONDS));
    sheet.add(Finding.ratio("500,000 images: 10× the work", many, usual, Unit.SECONDS));
  }
}
