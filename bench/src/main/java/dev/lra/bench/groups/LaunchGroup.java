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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built product, as a user starts it. */
final class LaunchGroup {
  static final Group GROUP =
      new Group(
          "launch",
          "`java -jar tools/target/lra.jar`, with no JVM flags and all cores. `train --hidden 8x128"
              + " --epochs 1` includes loading the data, compiling, evaluating and saving. `predict` has"
              + " 150 rows of four numbers, and two hidden layers of 128.",
          6,
          LaunchGroup::fillIn);

  private LaunchGroup() {}

  private static void fillIn(Sheet sheet) {
    boolean built = BenchOptions.product().isPresent();
    Readings train = sheet.timeIf(built, new Contender("train", () -> train(new Command())));
    Readings help = sheet.timeIf(built, new Contender("help", () -> new Command().with("--help")));
    Readings predict = sheet.timeIf(built, new Contender("predict", () -> predict(new Command())));
    sheet.add(Finding.of("`train`, from launch to exit", train, Unit.SECONDS).atMost(2.5));
    String label = "Time of `predict` over that of `--help`";
    sheet.add(Finding.ratio(label, predict, help, Unit.SECONDS).atMost(1.8));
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
