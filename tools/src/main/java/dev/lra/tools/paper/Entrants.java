package dev.lra.tools.paper;

import static dev.lra.network.Initializer.GLOROT;
import static dev.lra.network.Initializer.ZERO;
import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.Rules.BACKPROP;
import static dev.lra.recipe.Rules.DFA;
import static dev.lra.recipe.Rules.LRA_DIFF;
import static dev.lra.recipe.Settings.ANGLES;
import static dev.lra.recipe.Settings.AUGMENT;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.WEIGHT_DECAY;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Decay;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rule;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LraSettings.Normalization;
import dev.lra.training.Augmentation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The entrants of the experiments that go past the paper, with the settings that they chose. */
final class Entrants {
  private static final String CONVOLUTIONS = "conv:32+batchnorm+pool,conv:64+batchnorm+pool,";
  private static final Recipe LEARNED = feedback(FeedbackKind.LEARNED);
  private static final Recipe FIXED = feedback(FeedbackKind.FIXED);
  private static final Recipe RESCALED =
      Recipe.NONE.with(RuleSettings.NORMALIZE, Normalization.RESCALE);

  private final List<Entrant> all = new ArrayList<>();

  /** What the entrants of the task in hand share. */
  private Entrant task = new Entrant("", "", "", 0, Recipe.NONE);

  private Entrants() {}

  /** Returns all entrants. The data that is not ours to hand out is expected under {@code root}. */
  static List<Entrant> all(Path root) {
    Entrants entrants = new Entrants();
    Path cifar = root.resolve("cifar10-jpeg");
    Path text = root.resolve("tinyshakespeare.txt");
    entrants.architectures(cifar);
    entrants.depth();
    entrants.memory(text);
    entrants.transformer(text);
    entrants.residual(cifar);
    return entrants.all;
  }

  /** Weight decay helped LRA and made no difference to backprop, so all rules have it. */
  private void architectures(Path cifar) {
    String small = CONVOLUTIONS + "128+batchnorm+dropout:0.3";
    task("architectures", "fashion", pictures("fashion", small, 10).with(WEIGHT_DECAY, 0.05));
    add("backprop", 3, rule(BACKPROP, GLOROT), 0.01);
    add("fa", 1, rule(Rules.FA, ZERO), 0.001);
    add("dfa", 1, rule(DFA, ZERO), 0.001);
    add("lra-diff", 1, rule(LRA_DIFF, GLOROT), 0.01);
    add("lra-fdbk-fixed", 1, FIXED, 0.003);
    add("lra-fdbk-sign", 1, feedback(FeedbackKind.SIGN).with(INIT, GLOROT), 0.003);
    add("lra-fdbk-learned", 3, LEARNED, 0.003);
    add("lra-fdbk-learned-sign-units", 1, LEARNED.withGate(Gate.SIGN), 0.003);

    Recipe digits = pictures("mnist", small, 5).with(AUGMENT, new Augmentation(false, 2));
    task("architectures", "mnist", digits);
    add("backprop", 3, rule(BACKPROP, GLOROT), 0.01);
    add("lra-fdbk-learned", 3, LEARNED, 0.003);

    Recipe photos =
        pictures(cifar.toString(), CONVOLUTIONS + "conv:128+batchnorm+pool,256+batchnorm", 20)
            .with(AUGMENT, new Augmentation(true, 2))
            .with(WEIGHT_DECAY, 0.05);
    task("architectures", "cifar10-jpeg", photos);
    add("backprop", 3, rule(BACKPROP, GLOROT), 0.01);
    add("lra-fdbk-learned", 3, LEARNED.with(RuleSettings.FEEDBACK_STD, 0.2), 0.01);
  }

  private void depth() {
    task("depth", "sigmoid-16", plain(16, Activation.SIGMOID));
    add("dfa", 1, rule(DFA, ZERO), 8);
    task("depth", "sigmoid-32", plain(32, Activation.SIGMOID));
    add("dfa", 1, rule(DFA, ZERO), 8);
    Recipe shortcut = feedback(FeedbackKind.SHORTCUT).with(RuleSettings.EPSILON, 0.0);
    add("lra-fdbk-shortcut", 3, shortcut, 0.03);
    for (int layers : List.of(16, 32)) {
      task("depth", "tanh-" + layers, plain(layers, Activation.TANH));
      add("backprop", 1, rule(BACKPROP, GLOROT), 0.03);
      add("dfa", 1, rule(DFA, ZERO), 0.5);
    }
    Recipe skips = watched("fashion", "64,99x64+skip", 10).withActivation(Activation.TANH);
    task("depth", "skips-100", skips);
    add("backprop", 3, rule(BACKPROP, GLOROT), 0.001);
    add("dfa", 3, rule(DFA, ZERO), 0.003);
    add("lra-fdbk-fixed", 3, FIXED, 0.001);
  }

  private void memory(Path text) {
    task("memory", "order-50", Recipe.NONE.with(DATA, "order:50").withHidden("rnn:64"));
    add("lra-diff", 3, rule(LRA_DIFF));
    add("lra-fdbk", 3, LEARNED);
    add("lra-fdbk-fixed", 3, FIXED);
    add("lra-fdbk-sign-units", 3, LEARNED.withGate(Gate.SIGN));
    add("backprop", 3, rule(BACKPROP));
    add("backprop-uniform", 3, rule(BACKPROP, Initializer.UNIFORM_FAN_IN));

    task("memory", "order-100", task.recipe().with(DATA, "order:100"));
    add("lra-diff", 3, rule(LRA_DIFF));
    add("lra-fdbk", 3, LEARNED);
    add("backprop", 3, rule(BACKPROP));

    Recipe recall = steps(8, 1).with(Settings.BATCH, 20).with(INIT, Initializer.ORTHOGONAL);
    for (int delay : List.of(20, 50)) {
      task("memory", "recall-" + delay, recall.with(DataSettings.RECALL, delay));
      add("lra-diff", 3, rule(LRA_DIFF).with(RESCALED).withHidden("gru:32"), 0.002);
      add("backprop", 3, rule(BACKPROP).withHidden("64"), 0.001);
      addUnderMuon("gru:32");
    }

    task("memory", "text", steps(3, 5).with(DataSettings.TEXT, text).withHidden("2xgru:128"));
    add("lra-diff", 3, rule(LRA_DIFF).with(RuleSettings.BETA, 1.0), 0.005);
    add("lra-fdbk", 3, LEARNED.with(RESCALED), 0.005);
    add("backprop", 3, rule(BACKPROP), 0.005);
    addUnderMuon("2xgru:128");
  }

  /** These are the defaults of GRUs on a text. */
  private void addUnderMuon(String hidden) {
    Recipe muon =
        Recipe.NONE
            .withHidden(hidden)
            .with(Settings.OPTIMIZER, OptimizerKind.MUON)
            .with(Settings.ADAM_RATE, 0.02)
            .with(Settings.WEIGHT_DECAY, 0.02);
    Recipe clipped =
        LEARNED.with(RuleSettings.NORMALIZE, Normalization.CLIP).with(RuleSettings.BETA, 1.0);
    add("lra-fdbk-muon", 3, clipped.with(muon), 0.02);
    add("backprop-muon", 3, rule(BACKPROP).with(muon), 0.02);
  }

  private void transformer(Path text) {
    Recipe recipe =
        Recipe.NONE
            .with(DataSettings.TEXT, text)
            .withHidden("4xtransformer:128:4")
            .with(Settings.WINDOW, 64)
            .with(Settings.BATCH, 12)
            .with(Settings.STEPS, 2000)
            .with(Settings.EVAL_EVERY, 4)
            .with(ANGLES, true);
    task("transformer", "text", recipe);
    add("lra-fdbk-learned", 3, LEARNED, 0.04);
    add("backprop", 3, rule(BACKPROP), 0.04);
    add("lra-fdbk-fixed", 3, FIXED, 0.04);
  }

  /** All that is not stated here is a default of residual networks. */
  private void residual(Path cifar) {
    Recipe shared =
        Recipe.NONE
            .with(WEIGHT_DECAY, 0.03)
            .with(Settings.BATCH, 128)
            .with(DataSettings.VALIDATION, 1000)
            .with(Settings.EVAL_EVERY, 8)
            .with(Settings.KEEP, Settings.Keep.LAST);
    String deep =
        "conv:32+pool+batchnorm,conv:96+pool+batchnorm,conv:96+batchnorm,conv:96+batchnorm+skip:2,"
            + "conv:128+pool+batchnorm,conv:128+batchnorm,conv:128+batchnorm+skip:2+pool:all";
    Recipe photos = watched(cifar.toString(), deep, 22).with(AUGMENT, new Augmentation(true, 3));
    task("residual", "cifar10-jpeg", photos.with(shared));
    addLearnedBackpropAndFixed(0.05);

    String wide =
        "conv:48+pool+batchnorm,conv:128+pool+batchnorm,conv:128+batchnorm,"
            + "conv:128+batchnorm+skip:2,conv:192+pool+batchnorm,conv:192+batchnorm,"
            + "conv:192+batchnorm+skip:2+pool:all";
    Recipe widened = task.recipe().withHidden(wide).withActivation(Activation.GELU);
    task("residual", "cifar10-jpeg-wide", widened.with(EPOCHS, 20));
    add("lra-fdbk-learned", 1, LEARNED, 0.05);
    add("backprop", 1, rule(BACKPROP, GLOROT), 0.05);

    String small =
        "conv:32+pool+batchnorm,conv:32+batchnorm+skip,"
            + "conv:64+pool+batchnorm,conv:64+batchnorm+skip,128+batchnorm";
    Recipe clothes = watched("fashion", small, 16).with(AUGMENT, new Augmentation(true, 1));
    task("residual", "fashion", clothes.with(shared));
    addLearnedBackpropAndFixed(0.05);
  }

  private void addLearnedBackpropAndFixed(double rate) {
    add("lra-fdbk-learned", 1, LEARNED, rate);
    add("backprop", 1, rule(BACKPROP, GLOROT), rate);
    add("lra-fdbk-fixed", 1, FIXED, rate);
  }

  private void task(String experiment, String name, Recipe shared) {
    task = new Entrant(experiment, name, "", 0, shared);
  }

  private void add(String contender, int seeds, Recipe own, double rate) {
    add(contender, seeds, own.with(Settings.LEARNING_RATE, rate));
  }

  private void add(String contender, int seeds, Recipe own) {
    all.add(new Entrant(task.experiment(), task.task(), contender, seeds, task.recipe().with(own)));
  }

  private static Recipe pictures(String data, String hidden, int epochs) {
    return Entrant.rows(data, 5000).with(watched(data, hidden, epochs));
  }

  private static Recipe plain(int layers, Activation unit) {
    return watched("fashion", layers + "x128", 100)
        .withActivation(unit)
        .with(Settings.OPTIMIZER, OptimizerKind.SGD);
  }

  /** Returns a run that records its angles. */
  private static Recipe watched(String data, String hidden, int epochs) {
    return Recipe.NONE.with(DATA, data).withHidden(hidden).with(EPOCHS, epochs).with(ANGLES, true);
  }

  /** Returns a run that is measured only after its last epoch. */
  private static Recipe steps(int epochs, double c1) {
    return Recipe.NONE
        .with(Settings.OPTIMIZER, OptimizerKind.ADAM)
        .with(EPOCHS, epochs)
        .with(Settings.EVAL_EVERY, epochs)
        .with(Settings.KEEP, Settings.Keep.LAST)
        .with(Settings.SCHEDULE, Decay.COSINE)
        .with(RuleSettings.C1, c1);
  }

  private static Recipe feedback(FeedbackKind kind) {
    return rule(Rules.LRA_FDBK, ZERO).with(RuleSettings.FEEDBACK, kind);
  }

  private static Recipe rule(Rule rule, Initializer start) {
    return rule(rule).with(INIT, start);
  }

  private static Recipe rule(Rule rule) {
    return Recipe.NONE.with(Settings.RULE, rule);
  }
}
