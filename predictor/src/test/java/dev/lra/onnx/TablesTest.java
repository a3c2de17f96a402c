package dev.lra.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.Scaling;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.network.Network;
import dev.lra.predictor.Answer;
import dev.lra.predictor.Fit;
import dev.lra.predictor.Predictor;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.RunListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Raw cells give in ONNX Runtime what they give in a file that lra reads. */
class TablesTest {
  @TempDir Path folder;

  @Test
  void gapsAreFilledAndFlaggedAmongNumbersAndCategories() throws Exception {
    Encoding encoding =
        fit(
            "mass,colour,age,size,label",
            i ->
                String.join(
                    ",",
                    i % 7 == 0 ? "" : "" + i * i % 17,
                    pick(i, "red", "green", "NA", "blue"),
                    "" + i % 5 * 1.5,
                    pick(i / 2, "small", "large"),
                    pick(i, "x", "y", "z")),
            Hints.NONE);
    assertThat(encoding.inputs()).map(Feature::flagged).containsExactly(true, true, false, false);
    assertAgree(
        encoding,
        "mass,colour,age,size",
        "3,red,1.5,small",
        ",blue,,large",
        "40,,-2,",
        "5,purple,0,huge",
        "5,nan,0,NA");
  }

  @Test
  void aDateIsTakenAsSecondsSince1970() throws Exception {
    LocalDateTime start = LocalDateTime.of(2020, 1, 1, 0, 0);
    Encoding encoding =
        fit(
            "when,mass,due,colour,label",
            i ->
                String.join(
                    ",",
                    i == 5 ? "" : start.plusHours(200L * i).toString(),
                    "" + i % 7,
                    start.plusDays(i).toString(),
                    pick(i, "red", "blue"),
                    "" + i % 3),
            Hints.NONE);
    assertThat(encoding.inputs()).map(Feature::width).containsExactly(17, 1, 6, 2);
    assertAgree(
        encoding,
        "when,mass,due,colour",
        "2024-02-29T23:59:59,3,2024-03-01T00:00,red",
        ",1,2031-07-06T00:00,blue",
        "1958-11-02T04:30,2,,red");
  }

  @Test
  void categoriesMatchInAnyCaseAndSpacingAndAreNoPatterns() throws Exception {
    String[] names = {
      "New York", "Zürich", "Straße", "a.b", "C++ (x|y)\\d", "ΟΔΟΣ", "[5$", "東京", "Inc.", "m²"
    };
    Encoding encoding = fit("place,label", i -> pick(i, names) + "," + i % 3, Hints.NONE);
    assertAgree(
        encoding,
        "place",
        " new  YORK ",
        "New\u00A0York\u00A0",
        "new york.",
        "New York..",
        "ＮＥＷ ｙｏｒｋ",
        "inc",
        "m2",
        "[5$.",
        "NewYork",
        "New York City",
        "ZÜRICH",
        "zu\u0308rich",
        "Zurich",
        "strasse",
        "STRAßE",
        "A.B",
        "axb",
        "c++ (X|Y)\\D",
        "οδος",
        "[5$",
        "東京");
  }

  @Test
  void categoriesThatAreNumbersMatchByValue() throws Exception {
    Encoding encoding =
        fit(
            "code,label",
            i -> pick(i, "007", "0", "-2", "0.5", "70") + "," + i % 3,
            Hints.NONE.withCategorical(List.of("code")));
    assertAgree(
        encoding, "code", "7", "7.0", "07", "70", "700", "0.0", "-0", "-2.00", "2", ".50", "5",
        "7.5");
  }

  @Test
  void anEnsembleAgreesWithItsJoinedNetwork() throws Exception {
    Cells cells = Cells.of(new float[][] {{1, 2}, {5, 7}, {4, 1}}).withLabels(new int[] {0, 1, 2});
    for (Goal goal : Goal.values()) {
      DataSet data = DataSet.of(cells, Hints.NONE.withTask(goal));
      Encoding encoding = Encoding.fit(data, Scaling.AUTO);
      List<Network> members =
          Stream.of("3,4", "5,2", "8,8")
              .map(h -> Networks.random(encoding, h, "tanh", "none"))
              .toList();
      Model ensemble = Model.of(members, encoding);
      try (Exported model = new Exported(ensemble)) {
        float[][] rows = {{1, 2}, {5, 7}, {4, 1}};
        model.assertAgrees(Map.of("input", rows), encoding, ensemble.network(), data.train());
      }
    }
  }

  @Test
  void aFitOfSeveralTargetsGivesTheValuesAndBoundsOfPredict() throws Exception {
    IntFunction<String> row =
        i ->
            "%s,%s,%s,%s"
                .formatted(i + 0.5, 3 * i + i % 5, Math.exp(i / 8.0 + i % 3 / 9.0), i > 40 ? i : 0);
    DataSet data =
        DataSet.load(
            table("x,plain,log,floored", row).withLabelColumn("plain,log,floored"),
            Hints.NONE.withTask(Goal.REGRESS));
    Recipe brief = Recipe.NONE.withHidden("8").with(FitSettings.EPOCH_STEPS, 3);
    Predictor predictor = Fit.of(data, brief, RunListener.QUIET).predictor();
    Model fitted = (Model) predictor.model();
    assertThat(fitted.readouts())
        .map(Readout::kind)
        .containsExactly(Readout.Kind.PLAIN, Readout.Kind.LOG, Readout.Kind.FLOORED);
    double[][] rows = {{3}, {44}, {60}, {-900}, {1e7}, {Double.POSITIVE_INFINITY}};
    try (Exported model = new Exported(fitted)) {
      Map<String, Object> found = model.run(Map.of("x", rows));
      for (int i = 0; i < rows.length - 1; i++) {
        Answer answer = predictor.predict(rows[i]);
        for (Map.Entry<String, List<Double>> expected :
            Map.of("value", answer.values(), "low", answer.lows(), "high", answer.highs())
                .entrySet()) {
          for (int target = 0; target < 3; target++) {
            double value = expected.getValue().get(target);
            assertThat(((double[][]) found.get(expected.getKey()))[i][target])
                .isCloseTo(value, within(Exported.TOLERANCE * Math.max(1, Math.abs(value))));
          }
        }
      }
      assertThat(found.values()).allMatch(all -> Double.isNaN(((double[][]) all)[5][2]));
    }
  }

  @Test
  void aNumberThatStandsForAGapIsOne() throws Exception {
    Encoding encoding =
        fit(
            "depth,label",
            i -> pick(i, "1.5", "-999", "4", "8.25") + "," + i % 3,
            Hints.NONE.withMissing(List.of("none", " -999.0")));
    assertThat(encoding.missingNumbers()).containsExactly(-999.0);
    assertAgree(encoding, "depth", "-999", "2", "-998");
  }

  @Test
  void largeOffsetsLoseNoDigitsInFeaturesOrTargets() throws Exception {
    IntFunction<String> row =
        i ->
            "1700000000.%02d,1000.%02d,50000000%02d.5,%d"
                .formatted(i * 7 % 31, i % 17, i % 9, i % 4);
    Encoding encoding =
        Encoding.fit(
            DataSet.load(
                table("stamp,level,far,near", row).withLabelColumn("far,near"),
                Hints.NONE.withTask(Goal.REGRESS)),
            Scaling.AUTO);
    assertThat(encoding.inputs())
        .map(f -> ((Feature.Numeric) f).precise())
        .containsExactly(true, false);
    assertThat(encoding.targets()).hasSize(2);
    assertAgree(encoding, "stamp,level", "1700000000.03,1000.07", "1700000000.21,1000.11");
  }

  @Test
  void aHeadingKeepsItsNameUnlessAnOutputOrAnEarlierColumnHasIt() throws Exception {
    String header = "class,column_1,mean,Gemm,w (kg) é,w (kg) é,,layers.0.weight";
    Encoding encoding =
        fit(
            header + ",label",
            i ->
                IntStream.rangeClosed(1, 8)
                        .mapToObj(column -> i * column % 11 + ".5,")
                        .collect(Collectors.joining())
                    + pick(i, "a", "b"),
            Hints.NONE);
    try (Exported model = new Exported(encoding, Networks.random(encoding))) {
      assertThat(String.join(",", model.inputs().keySet()))
          .isEqualTo("column_1_2,column_1,mean,Gemm,w (kg) é,column_6,column_7,layers.0.weight");
      assertThat(model.metadata().get("headings"))
          .startsWith("{\"column_1_2\":\"class\",\"column_1\":\"column_1\",");
      assertThat(model.metadata()).containsEntry("classes", encoding.toTensors().text("classes"));
    }
    assertAgree(encoding, header, "1,2,3,4,5,6,7,8", "9,7,5,3,1,2,4,6");
  }

  @Test
  void anArrayIsOneInputInFloat64OnlyIfItsDigitsNeedThat() throws Exception {
    double[][] wide = {{1e9 + 0.25, 2}, {1e9 + 0.5, 7}, {1e9 + 1, Double.NaN}, {1e9, 3}};
    float[][] narrow = {{1, 2}, {5, 7}, {4, 1}, {2, 3}};
    for (Map.Entry<Object, Cells> array :
        Map.<Object, Cells>of(wide, Cells.of(wide), narrow, Cells.of(narrow)).entrySet()) {
      DataSet data = DataSet.of(array.getValue().withLabels(new int[] {0, 1, 0, 1}), Hints.NONE);
      Encoding encoding = Encoding.fit(data, Scaling.AUTO);
      Network network = Networks.random(encoding);
      try (Exported model = new Exported(encoding, network)) {
        model.assertAgrees(Map.of("input", array.getKey()), encoding, network, data.train());
      }
    }
  }

  @Test
  void aCategoryColumnThatWasEmptyInTheFittedRowsIsAlwaysMissing() throws Exception {
    DataSet data =
        DataSet.load(
            table("x,tag,label", i -> i % 7 + "," + (i < 4 ? "" : "t" + i % 2) + "," + i % 3));
    assertAgree(Encoding.fit(data, new int[] {0, 1, 2, 3}, Scaling.AUTO), "x,tag", "1,t0", "2,");
  }

  /** The lines have a cell for each input, in order. */
  private void assertAgree(Encoding encoding, String header, String... lines) throws Exception {
    Path file =
        Files.writeString(folder.resolve("new.csv"), header + "\n" + String.join("\n", lines));
    DataSet later = DataSet.load(DataSource.of(file.toString()), encoding);
    assertThat(later.train().size()).isEqualTo(lines.length);
    Network network = Networks.random(encoding);
    try (Exported model = new Exported(encoding, network)) {
      Map<String, Object> inputs = new HashMap<>();
      for (String name : model.inputs().keySet()) {
        int column = inputs.size();
        List<String> cells = List.of(lines).stream().map(l -> l.split(",", -1)[column]).toList();
        inputs.put(
            name,
            encoding.inputs().get(column) instanceof Feature.Categorical
                ? cells.stream().map(cell -> new String[] {cell}).toArray(String[][]::new)
                : cells.stream().map(cell -> new double[] {number(cell)}).toArray(double[][]::new));
      }
      model.assertAgrees(inputs, encoding, network, later.train());
    }
  }

  private Encoding fit(String header, IntFunction<String> row, Hints hints) throws IOException {
    return Encoding.fit(
        DataSet.load(table(header, row).withLabelColumn("label"), hints), Scaling.AUTO);
  }

  private DataSource table(String header, IntFunction<String> row) throws IOException {
    String rows = IntStream.range(0, 48).mapToObj(row).collect(Collectors.joining("\n"));
    return DataSource.of(
        Files.writeString(folder.resolve("train.csv"), header + "\n" + rows).toString());
  }

  private static double number(String cell) {
    if (cell.contains("T")) {
      return (double) LocalDateTime.parse(cell).toEpochSecond(ZoneOffset.UTC);
    }
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  private static String pick(int index, String... cells) {
    return cells[index % cells.length];
  }
}
