package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Command;
import dev.lra.numeric.RandomStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built product, as a user starts it. */
final class LaunchGroup {
  static final Group GROUP =
      new Group(
          "launch",
          "`bin/lra`, on all cores, once it has made its class archive. `train --hidden 8x128 --epochs 1`"
              + " includes loading the data, compiling, evaluating and saving. `fit` has"
              + " `docs/examples/trees.csv`. `predict` has 150 rows of four numbers, and two hidden"
              + " layers of 128.",
          6,
          LaunchGroup::fillIn);

  private LaunchGroup() {}

  private static void fillIn(Sheet sheet) {
    Readings train = time(sheet, "train", command -> train(command.launched()));
    Readings fit = time(sheet, "fit", command -> fit(command.launched()));
    Readings fitOfJar = time(sheet, "fit-jar", LaunchGroup::fit);
    Readings help = time(sheet, "help", command -> command.launched().with("--help"));
    Readings predict = time(sheet, "predict", command -> predict(command.launched()));
    sheet.add(Finding.of("`train`, from launch to exit", train, Unit.SECONDS).atMost(2.5));
    sheet.add(Finding.of("`fit`, from launch to exit", fit, Unit.SECONDS));
    sheet.add(
        Finding.ratio("Time of `fit` over that with `java -jar`", fit, fitOfJar, Unit.SECONDS));
    String label = "Time of `predict` over that of `--help`";
    sheet.add(Finding.ratio(label, predict, help, Unit.SECONDS).atMost(1.8));
  }

  private static Readings time(Sheet sheet, String name, Function<Command, Work> work) {
    boolean built = BenchOptions.product().isPresent();
    return sheet.timeIf(built, new Contender(name, () -> work.apply(new Command())));
  }

  private static Work fit(Command command) {
    return command.with("fit", command.inCheckout("docs/examples/trees.csv"));
  }

  private static Work train(Command command) {
    return command.with(
        "train", "--hidden", "8x128", "--epochs", "1", "--data", BenchOptions.data());
  }

  private static Work predict(Command command) {
    RandomStream random = new RandomStream(1);
    List<String> lines = new ArrayList<>(List.of("a,b,c,d,label"));
    for (int row = 0; row < 150; row++) {
      String numbers =
          Stream.generate(() -> random.nextInt(80) / 10.0 + ",")
              .limit(4)
              .collect(Collectors.joining());
      lines.add(numbers + "class" + row % 3);
    }
    String table = command.write("table.csv", lines);
    String run = Path.of(table).resolveSibling("model").toString();
    command
        .with("train", "--hidden", "2x128", "--epochs", "1", "--data", table, "--out", run)
        .run();
    return command.with("predict", run, "--data", table);
  }
}
