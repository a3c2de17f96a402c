package dev.lra.tools.sequence;

import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.training.Sequence;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** Data to predict, split for training, with a model for it and the way to score that model. */
interface NextStepTask {
  /** Reads the data that the settings name, and makes a model of zeros for it. */
  static NextStepTask of(Settings given) {
    Values.require(
        SequenceFlags.SOURCES.stream().filter(given::has).count() == 1,
        "Name the data with exactly one of --data DATA, --text FILE, --series FILE and --recall DELAY");
    if (given.has(SequenceFlags.TEXT)) {
      return TextTask.read(given);
    }
    return given.has(SequenceFlags.SERIES) ? new SeriesTask(given) : new RecallTask(given);
  }

  /** Returns the settings, with the defaults that suit the data. */
  Settings settings();

  /** Returns what the data is called. */
  String name();

  /** Returns a hash of the content, however the file was saved. */
  String sha256();

  /** Returns sentences for the user on how the data was read. */
  default List<Sentence> notes() {
    return List.of();
  }

  /** Returns the steps before those held out. */
  Sequence training();

  /** Returns the network to train. */
  Network network();

  /** Returns the model with all that is needed to use it on other data. */
  NamedTensors model();

  /** Returns its columns of the metrics: the training loss, then the criterion, then any others. */
  List<String> columns();

  /** Returns the first column's value, given the mean loss of a training step. */
  double trainingFigure(double loss);

  /** Returns the values of the other columns, measured on the steps held out. */
  Map<String, Double> validate();

  /** Prints the results of a finished run, whose model file holds {@code kept}. */
  void report(SavedRun run, NamedTensors kept, PrintWriter out);
}
