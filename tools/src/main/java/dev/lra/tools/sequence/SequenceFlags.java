package dev.lra.tools.sequence;

import dev.lra.network.Activation;
import dev.lra.recurrent.SequenceSettings;
import dev.lra.rule.LocalLoss;
import dev.lra.tools.data.HintFlags;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Flags;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.Architecture;
import dev.lra.tools.train.Descents;
import java.util.List;
import java.util.stream.Stream;

/** The settings of {@code train-sequence}. */
final class SequenceFlags {
  static final Setting TEXT = Setting.path("text", "FILE", "A text: predict its next character.");
  static final Setting SERIES =
      Setting.path("series", "FILE", "A table of numbers, a row a step: predict its next row.");
  static final Setting RECALL =
      Setting.of(
          "recall",
          "DELAY",
          text -> Long.toString(Values.whole(text, 1, RecallTask.LONGEST_DELAY)),
          "The built-in memory task: recall a letter after this many steps.");
  static final List<Setting> SOURCES = List.of(TEXT, SERIES, RECALL);
  static final List<Setting> OF_SERIES =
      List.of(
          HintFlags.TIME,
          HintFlags.IGNORE,
          HintFlags.NUMERIC,
          HintFlags.HEADER,
          HintFlags.WORKSHEET);

  static final Setting VALIDATION =
      Setting.of(
          "validation",
          "STEPS",
          Values.wholeFrom(0),
          "Steps to hold out at the end; 0 for none. Default: a tenth.");
  static final Setting HIDDEN =
      Setting.of("hidden", "N", Values.wholeFrom(1), "The hidden units.").orElse("128");
  static final Setting ACTIVATION =
      Setting.choice(
              "activation",
              Activation.builtIn().stream().map(Activation::name).toList(),
              "The hidden units' function")
          .orElse("tanh");
  static final Setting INIT = Architecture.INIT.orElse("uniform-fan-in");
  static final Setting RULE =
      Setting.choice(
              "rule", List.of("lra-fdbk", "lra-diff", "backprop", "lemma"), "The learning rule")
          .orElse("lra-fdbk");
  static final Setting BETA =
      Setting.of(
          "beta",
          "X",
          Values::positive,
          "LRA: the step towards a target. Default: 0.01 for lra-fdbk; for lra-diff 0.3, and 1"
              + " with --recall.");
  static final Setting LOCAL_LOSS =
      Setting.choice(
              "local-loss",
              LocalLoss.builtIn().stream().map(LocalLoss::name).toList(),
              "LRA: the hidden units' loss")
          .orElse(LocalLoss.L2.name());
  static final Setting FEEDBACK_STD =
      Setting.of("feedback-std", "X", Values::positive, "lra-fdbk: the standard deviation of E.")
          .orElse("1");
  static final Setting C1 =
      Setting.of("c1", "X", Values::limit, "The largest norm of an update, under any rule, or inf.")
          .orElse(Values.INFINITY);
  static final Setting LEARNING_RATE =
      Setting.of(
          "learning-rate",
          "X",
          Values::positive,
          "Default: 0.002 for adam, 0.01 for sgd, and 0.001 for the others.");
  static final Setting BATCH =
      Setting.of(
          "batch",
          "N",
          Values.wholeFrom(1),
          "The stretches of the data that are read side by side. Default: 50, or fewer if that"
              + " leaves an epoch under 100 updates.");
  static final Setting WINDOW =
      Setting.of(
          "window",
          "STEPS",
          Values.wholeFrom(SequenceSettings.WHOLE),
          "The steps between updates; 0 unrolls each stretch whole. Default: 25, and with --recall"
              + " at least two episodes.");

  static final Flags ALL =
      new Flags(
          "train-sequence",
          Stream.of(
                  SOURCES,
                  OF_SERIES,
                  List.of(
                      VALIDATION,
                      HIDDEN,
                      ACTIVATION,
                      INIT,
                      RULE,
                      BETA,
                      LOCAL_LOSS,
                      FEEDBACK_STD,
                      C1),
                  List.of(Descents.OPTIMIZER.orElse("adam"), LEARNING_RATE, Descents.SCHEDULE),
                  List.of(BATCH, WINDOW),
                  RunFlags.ALL)
              .flatMap(List::stream)
              .toList());

  private SequenceFlags() {}
}
