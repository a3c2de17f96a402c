package dev.lra.tools.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lra.data.TextFile;
import dev.lra.model.Alphabet;
import dev.lra.model.TextModel;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.tools.model.Texts;
import dev.lra.tools.run.Hashes;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Settings;
import dev.lra.training.Sequence;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Predicting the next character of a text. */
class TextTask implements NextStepTask {
  private static final String VALID_BITS = "valid_bits";

  final TextModel model;
  final String heldOut;
  private final String name;
  private final String sha256;
  private final Settings settings;
  private final Sequence training;

  TextTask(Settings given, String name, String text) {
    // The alphabet is the whole text's, so that a character seen only at the end can be scored.
    Alphabet alphabet = Alphabet.of(text);
    this.name = name;
    this.sha256 = Hashes.sha256(text.getBytes(UTF_8));
    this.settings =
        SequenceDefaults.resolve(given, text.codePointCount(0, text.length()), alphabet.size());
    int cut = text.offsetByCodePoints(text.length(), -settings.get(SequenceFlags.VALIDATION));
    this.training = alphabet.encode(text.substring(0, cut));
    this.heldOut = text.substring(cut);
    List<LayerPlan> layers = SequenceFlags.asTrain(settings).layers();
    this.model = TextModel.of(alphabet, layers);
  }

  static TextTask read(Settings given) {
    Path file = given.get(SequenceFlags.TEXT);
    return new TextTask(given, String.valueOf(file.getFileName()), TextFile.read(file));
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String sha256() {
    return sha256;
  }

  @Override
  public Sequence training() {
    return training;
  }

  @Override
  public Network network() {
    return model.network();
  }

  @Override
  public NamedTensors model() {
    return model.toTensors();
  }

  @Override
  public List<String> columns() {
    return List.of("train_bits", VALID_BITS);
  }

  @Override
  public double trainingFigure(double loss) {
    return loss / StrictMath.log(2);
  }

  @Override
  public Map<String, Double> validate() {
    return Map.of(VALID_BITS, model.bitsPerCharacter(heldOut));
  }

  @Override
  public void report(SavedRun run, NamedTensors kept, PrintWriter out) {
    run.ofModel(VALID_BITS)
        .ifPresent(bits -> out.printf(Locale.ROOT, "validation bits per character: %.3f%n", bits));
    reportMore(run, out);
    TextModel best = TextModel.fromTensors(kept);
    String sample =
        best.generate(Texts.usualPrompt(best), Texts.USUAL_LENGTH, 1, settings.get(RunFlags.SEED));
    out.println("sample:");
    // A text may hold characters that a terminal would obey.
    sample.replaceAll("[\\p{Cc}&&[^\n\t]]", "?").lines().forEach(line -> out.println("  " + line));
  }

  /** Prints the results that come between the bits and the sample. */
  void reportMore(SavedRun run, PrintWriter out) {}
}
