package example;

import dev.lra.data.DataSet;
import dev.lra.predictor.Answer;
import dev.lra.predictor.Fit;
import dev.lra.predictor.Onnx;
import dev.lra.predictor.Predictor;
import java.nio.file.Path;
import java.util.Map;

/** Fits a model, judges it, uses it and saves it. Run it beside trees.csv and new-trees.csv. */
public final class Example {
  public static void main(String[] arguments) {
    Fit fit = Fit.of(DataSet.load("trees.csv"));
    System.out.println(fit.verdict());
    Predictor predictor = fit.predictor();
    for (Answer answer : predictor.predict(Path.of("new-trees.csv"))) {
      System.out.println(answer.id() + " is " + answer.label());
    }
    predictor.save(Path.of("trees.safetensors"));
    Onnx.write(predictor, Path.of("trees.onnx"));

    // A program that only uses a model starts here.
    Predictor saved = Predictor.load(Path.of("trees.safetensors"));
    Map<String, ?> tree = Map.of("site", "slope", "height_m", 19, "trunk_cm", 49, "leaf_cm", 9.5);
    System.out.println("the tree on the slope is " + saved.predict(tree).label());
  }
}
