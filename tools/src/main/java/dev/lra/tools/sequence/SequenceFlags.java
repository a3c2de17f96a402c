package dev.lra.tools.sequence;

import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings.Halting;
import dev.lra.rule.LraSettings.Normalization;
import dev.lra.tools.data.HintFlags;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Catalogue;
import dev.lra.tools.settings.Flags;
import dev.lra.tools.settings.Plugins;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Value;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.Architecture;
import dev.lra.tools.train.Descents;
import dev.lra.tools.train.HiddenLayers;
import dev.lra.tools.train.RuleFlags;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainRequest;
import dev.lra.training.Streams;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The settings of {@code train-sequence}. */
final class SequenceFlags {
  static final Setting<Path> TEXT =
      Setting.path("text", "FILE", "A text: predict its next character.");
  static final Setting<Path> SERIES =
      Setting.path("series", "FILE", "A table of numbers, a row a step: predict its next row.");
  static final Setting<Integer> RECALL =
      Setting.of(
          "recall",
          "DELAY",
          Values.wholeBetween(1, RecallTask.LONGEST_DELAY),
          "The built-in memory task: recall a letter after this many steps.");
  static final List<Setting<?>> SOURCES = List.of(TEXT, SERIES, RECALL);
  static final List<Setting<?>> OF_SERIES =
      List.of(
          HintFlags.TIME,
          HintFlags.IGNORE,
          HintFlags.NUMERIC,
          HintFlags.HEADER,
          HintFlags.WORKSHEET);

  static final Setting<Integer> VALIDATION =
      Setting.of(
          "validation",
          "STEPS",
          Values.wholeFrom(0),
          "Steps to hold out at the end; 0 for none. Default: a tenth.");
  static final Setting<List<LayerPlan>> HIDDEN =
      Setting.of(
              "hidden",
              "LAYERS",
              SequenceFlags::readLayers,
              "The recurrent layers, as 128, 2x128, gru:128 or gru:128+dropout:0.1,gru:128.")
          .orElse("128");
  static final Setting<?> ACTIVATION =
      Architecture.ACTIVATION.described(
          "The paper's f, for all layers or for each: "
              + String.join(", ", Architecture.ACTIVATION.choices())
              + ". A GRU has its own. Default: tanh, and sigmoid under the gate bernoulli.");
  static final Setting<?> GATE = Architecture.GATE.unrecordedMeans("none");
  static final Setting<Initializer> INIT = Architecture.INIT.orElse("uniform-fan-in");
  static final Setting<String> RULE =
      Setting.choice(
              "rule",
              List.of("lra-fdbk", "lra-diff", "backprop", "lemma", "fa", "ste", "ste-sigmoid"),
              "The learning rule")
          .orElse("lra-fdbk");
  static final Setting<Double> BETA =
      Setting.of(
          "beta",
          "X",
          Values::positive,
          "LRA: the step towards a target. Default: 0.01 for lra-fdbk and 0.3 for lra-diff; 1 under rescale, and for lra-diff with --recall.");
  static final Setting<String> LOCAL_LOSS =
      Setting.choice(
              "local-loss",
              LocalLoss.builtIn().stream().map(LocalLoss::name).toList(),
              "LRA: the hidden units' loss")
          .orElse(LocalLoss.L2.name());
  static final Setting<Double> FEEDBACK_STD =
      Setting.of("feedback-std", "X", Values::positive, "lra-fdbk: the standard deviation of E.")
          .orElse("1");
  static final Setting<FeedbackKind> FEEDBACK =
      RuleFlags.FEEDBACK.orElse("same-step").unrecordedMeans("same-step");
  static final Setting<Normalization> NORMALIZE = RuleFlags.NORMALIZE;
  static final Setting<Double> C2 =
      RuleFlags.C2.orElse(Values.INFINITY).unrecordedMeans(Values.INFINITY);
  static final Setting<Double> EPSILON = RuleFlags.EPSILON.orElse("0").unrecordedMeans("0");
  static final Setting<Halting> HALTING = RuleFlags.HALTING.unrecordedMeans("sample");
  static final Setting<Double> C1 =
      Setting.of("c1", "X", Values::limit, "The largest norm of an update, under any rule, or inf.")
          .orElse(Values.INFINITY);
  static final Setting<Double> LEARNING_RATE =
      Setting.of(
          "learning-rate",
          "X",
          Values::positive,
          "Default: 0.002 for adam, 0.01 for sgd, and 0.001 for the others.");
  static final Setting<Integer> BATCH =
      Setting.of(
          "batch",
          "N",
          Values.wholeFrom(1),
          "The stretches of the data that are read side by side. Default: 50, or fewer if that"
              + " leaves an epoch under 100 updates.");
  static final Setting<Integer> WINDOW =
      Setting.of(
          "window",
          "STEPS",
          Values.wholeFrom(Streams.WHOLE),
          "The steps between updates; 0 unrolls each stretch whole. Default: 25, and with --recall"
              + " at least two episodes.");

  static final Flags ALL =
      new Flags(
          "train-sequence",
          Stream.<List<Setting<?>>>of(
                  SOURCES,
                  OF_SERIES,
                  List.of(
                      VALIDATION,
                      HIDDEN,
                      ACTIVATION,
                      GATE,
                      Catalogue.BLOCK_SIZE,
                      INIT,
                      RULE,
                      BETA,
                      LOCAL_LOSS,
                      FEEDBACK_STD,
                      C1,
                      C2,
                      EPSILON,
                      HALTING,
                      FEEDBACK,
                      NORMALIZE),
                  List.of(Descents.OPTIMIZER.orElse("adam"), LEARNING_RATE, Descents.SCHEDULE),
                  List.of(Descents.MOMENTUM, Descents.WEIGHT_DECAY, BATCH, WINDOW),
                  RunFlags.ALL)
              .flatMap(List::stream)
              .toList());

  private SequenceFlags() {}

  /**
   * Returns those of the settings that {@code train} has too, which make the layers and the rule.
   */
  static TrainRequest asTrain(Settings settings) {
    Settings shared = settings.only(name -> TrainFlags.ALL.named(name).isPresent());
    return new TrainRequest(shared.has(HIDDEN) ? HiddenLayers.asRecurrent(shared) : shared);
  }

  /** Here a width alone is a recurrent layer, and stored runs spell one layer so. */
  private static Value<List<LayerPlan>> readLayers(String text) {
    Value<List<LayerPlan>> layers = HiddenLayers.readAsRecurrent(text, Plugins.NONE);
    return new Value<>(layers.text().replace("rnn:", ""), layers.meaning());
  }
}
