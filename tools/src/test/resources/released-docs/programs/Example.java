package example;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.LabelledRows;
import dev.lra.optimizer.Optimizer;
import dev.lra.predictor.Predictor;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Evaluator;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;

/** Loads data, trains from zero weights, saves the model, and predicts with the saved one. */
public final class Example {
  public static void main(String[] arguments) throws IOException {
    DataSet data = DataSet.load("sample");
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    LabelledRows rows = encoding.encode(data.train());
    Units units = new Units(64, Activation.TANH);
    Network network = new Network(rows.features(), units.times(3), rows.classes());
    Lra rule = Lra.fdbk(network, LraSettings.DEFAULT, 1);
    Trainer trainer = new Trainer(network, rule, Optimizer.sgd(), rows, TrainingSettings.DEFAULT);
    while (trainer.epochs() < 10) {
      trainer.trainEpoch();
    }

    Path file = Path.of("model.safetensors");
    Safetensors.write(network.toTensors().with(encoding.toTensors()), file);

    // A program that only uses a model starts here.
    Predictor predictor = Predictor.load(file);
    BufferedImage blank = new BufferedImage(100, 100, BufferedImage.TYPE_INT_RGB);
    System.out.println("class of a blank picture: " + predictor.predict(blank).label());

    Evaluator saved = new Evaluator(predictor.network());
    LabelledRows test = encoding.encode(data.test().orElseThrow());
    System.out.println("test error: " + saved.score(test).error());
  }
}
