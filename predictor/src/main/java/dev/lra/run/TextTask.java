package dev.lra.run;

import static dev.lra.recipe.DataSettings.TEXT;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.data.Sha256;
import dev.lra.data.TextFile;
import dev.lra.model.Alphabet;
import dev.lra.model.TextModel;
import dev.lra.numeric.NamedTensors;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Predicting the next character of a text. */
class TextTask extends NextStepTask {
  final TextModel model;
  final String heldOut;

  /** A text with the recipe and the model of zeros that suit it. */
  private record Prepared(Recipe recipe, TextModel model, String text, int cut) {
    static Prepared of(Recipe given, String text) {
      // The alphabet is the whole text's, so that a character seen only at the end can be scored.
      Alphabet alphabet = Alphabet.of(text);
      Recipe recipe = complete(given, text.codePointCount(0, text.length()), alphabet.size());
      int cut = text.offsetByCodePoints(text.length(), -recipe.get(VALIDATION));
      return new Prepared(
          recipe, TextModel.of(alphabet, Layers.of(recipe), recipe.get(WINDOW)), text, cut);
    }
  }

  TextTask(Recipe given, String name, String text) {
    this(name, Prepared.of(given, text));
  }

  private TextTask(String name, Prepared data) {
    super(
        data.recipe(),
        name,
        Sha256.of(data.text().getBytes(StandardCharsets.UTF_8)),
        data.model().network(),
        data.model().alphabet().encode(data.text().substring(0, data.cut())));
    this.model = data.model();
    this.heldOut = data.text().substring(data.cut());
  }

  static TextTask read(Recipe given) {
    Path file = given.get(TEXT);
    return new TextTask(given, String.valueOf(file.getFileName()), TextFile.read(file));
  }

  @Override
  List<String> columns() {
    return List.of("train_bits", Columns.VALID_BITS);
  }

  @Override
  double trainingFigure(double loss) {
    return loss / StrictMath.log(2);
  }

  @Override
  Map<String, Double> validate() {
    return Map.of(Columns.VALID_BITS, model.bitsPerCharacter(heldOut));
  }

  @Override
  NamedTensors described() {
    return model.toTensors();
  }
}
