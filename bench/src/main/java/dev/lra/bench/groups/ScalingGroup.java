package dev.lra.bench.groups;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Measurements;
import dev.lra.bench.harness.Row;
import dev.lra.bench.harness.Samples;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Recipe;
import java.util.List;

/** How an epoch's time grows with the depth and with the number of samples. */
record ScalingGroup() implements Group {
  private static final Recipe DEEP = Recipe.NARROW.with(80, Recipe.NARROW.units());

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String description() {
    return "The time of an epoch of LRA-fdbk with ε = 0, over that of 50,000 images on 784-8×128-10."
        + " The deep network is timed over 1/10 of its steps.";
  }

  @Override
  public int rounds() {
    return 5;
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        DEEP.contender("deep", Recipe::lraFdbk, Images.EPOCH / 10),
        Recipe.NARROW.contender("usual", Recipe::lraFdbk, Images.EPOCH),
        new Contender("many", () -> Recipe.NARROW.epochs(Recipe::lraFdbk, Images.repeated(10))));
  }

  @Override
  public List<Row> rows(Measurements measured) {
    String work = Unit.TIMES.format(DEEP.flopsPerSample() / Recipe.NARROW.flopsPerSample());
    Samples usual = measured.of("usual");
    return List.of(
        Row.ratio(
            "80 hidden layers: " + work + " the products' work",
            measured.of("deep"),
            usual,
            Unit.SECONDS),
        Row.ratio("500,000 images: 10× the work", measured.of("many"), usual, Unit.SECONDS));
  }
}
