package dev.lra.tools.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Hints;
import dev.lra.data.RowStream;
import dev.lra.data.Series;
import dev.lra.model.Model;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Settings;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Wording;
import dev.lra.training.Evaluator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that give a model its rows, its text or its series: a picocli mixin. */
final class InputOptions {
  static final String NEEDS_TEXT = "The model was trained on a text; give it --text FILE";
  private static final String NEEDS_SERIES =
      "The model was trained on a series; give it --series FILE";

  @Mixin
  private final Flags data = new Flags(Settings.join(DataSettings.OF_SOURCE, DataSettings.OF_FILE));

  @Option(
      names = "--rows",
      paramLabel = "PART",
      description = "train or test. Default: the test rows, if the data has any.")
  private RowStream.@Nullable Part part;

  @Option(
      names = "--eval-samples",
      paramLabel = "M",
      description = "The passes of a stochastic network. Default: ${DEFAULT-VALUE}.")
  int passes = Evaluator.DEFAULT_PASSES;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides what is sampled. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--text", paramLabel = "FILE", description = "For a recurrent model of a text.")
  @Nullable Path text;

  @Option(names = "--series", paramLabel = "FILE", description = "For a model of a series.")
  @Nullable Path series;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  /** Refuses the flags that are for another kind of model. */
  void requireFor(TrainedModel model) {
    boolean namesRows = data.given().has(DataSettings.DATA) || part != null;
    if (model instanceof Model) {
      require(
          text == null && series == null,
          "--text and --series are for a model of a text or a series; give this one --data");
    } else if (model instanceof TextModel) {
      require(!namesRows && series == null, NEEDS_TEXT);
    } else {
      require(!namesRows && text == null, NEEDS_SERIES);
    }
  }

  /** Reads the series, and says what was left out of it. */
  Series series(SeriesModel model) {
    if (series == null) {
      throw new BadInputException(NEEDS_SERIES);
    }
    Series read = model.read(series, hints());
    Wording.print(read.notes(), spec.commandLine().getErr());
    return read;
  }

  /** Returns the rows or, if there are any, these pictures after that of {@code --data}. */
  RowStream rows(Encoding encoding, List<Path> pictures, Progress progress) {
    Hints hints = hints().withProgress(progress::reading);
    if (pictures.isEmpty()) {
      return RowStream.of(DataSettings.source(data.given()), hints, Optional.ofNullable(part));
    }
    require(part != RowStream.Part.TEST, "Loose pictures have no test rows; leave out --rows");
    List<Path> paths = new ArrayList<>(pictures);
    data.given().find(DataSettings.DATA).ifPresent(first -> paths.add(0, Path.of(first)));
    return RowStream.of(DataSet.ofPictures(paths, hints, encoding));
  }

  private Hints hints() {
    return DataSettings.hints(data.given());
  }
}
