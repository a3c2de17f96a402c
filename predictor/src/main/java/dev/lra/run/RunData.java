package dev.lra.run;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.SCALE;
import static dev.lra.recipe.DataSettings.SEQUENCES;
import static dev.lra.recipe.DataSettings.SEQUENCE_COLUMN;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.Settings.HIDDEN;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.HoldOut;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The rows of a run. Their schema is decided once: a run that is resumed, or that starts from a
 * model, reads them by the encoding that exists already.
 *
 * @param start the model that the run starts from
 * @param resumed the encoding in the checkpoint of a run that is resumed
 */
public record RunData(
    DataSet data, HoldOut holdOut, Optional<StartingModel> start, Optional<Encoding> resumed) {
  /** The entry for {@link dev.lra.data.HoldOut#hash}. */
  static final String HOLD_OUT = "hold_out_sha256";

  static final String TRAIN_ROWS = "train_rows";

  /** Takes the rows of a run that is not resumed. */
  public RunData(DataSet data, Optional<StartingModel> start) {
    this(data, HoldOut.of(data), start, Optional.empty());
  }

  /** Loads the rows that a recipe names, and so decides their schema. */
  public static DataSet load(Recipe recipe, Tasks.Loader loader) {
    require(
        !recipe.has(SEQUENCE_COLUMN) || Layers.readSequences(recipe),
        "%s is for a recurrent network or convolutions; give %s such as gru:64, or leave it out",
        SEQUENCE_COLUMN.mention(),
        HIDDEN.mention());
    return loader.load(DataSettings.source(recipe), DataSettings.hints(recipe));
  }

  /**
   * Returns the data as a recipe's layers need it. A convolution runs along rows that look like
   * series.
   */
  public static DataSet suiting(Recipe recipe, DataSet data) {
    boolean along =
        Layers.convolve(recipe)
            && !recipe.has(SEQUENCES)
            && data.imageShape().isEmpty()
            && data.train().lookLikeSeries();
    return along || (Layers.readSequences(recipe) && !Layers.readSteps(recipe))
        ? data.asSequences(true)
        : data;
  }

  /** Loads the labelled rows that a recipe names, as a model with that encoding takes them. */
  public static DataSet loadFor(Encoding model, Recipe recipe) {
    return startingFrom(model, recipe, () -> load(recipe, DataSet::load));
  }

  /** Returns the encoding that exists already, or else one that is fitted to some of the rows. */
  public Encoding encoding(int[] training, Scaling scaling) {
    return start
        .map(first -> first.model().encoding().continued(data, training))
        .or(() -> resumed)
        .orElseGet(() -> Encoding.fit(data, training, scaling));
  }

  /** Returns sentences for the user on how the rows were read and held out. */
  public List<Sentence> notes(Encoding encoding) {
    List<Sentence> notes = new ArrayList<>(data.notes());
    start.ifPresent(first -> notes.addAll(first.notes(data.train(), encoding)));
    data.test().map(encoding::check).ifPresent(notes::addAll);
    notes.addAll(holdOut.notes());
    return notes;
  }

  /** Returns what a run records of its rows, of how it holds them out, and of its first model. */
  public Map<String, String> describe() {
    Map<String, String> entries = describe(data);
    start.ifPresent(first -> entries.put("from_sha256", first.file().sha256()));
    holdOut.hash().ifPresent(hash -> entries.put(HOLD_OUT, hash));
    return entries;
  }

  private static Map<String, String> describe(DataSet data) {
    Map<String, String> entries = new HashMap<>();
    String file = data.train().origin().replaceFirst(".*[/\\\\]", "");
    entries.put("name", data.known().map(Object::toString).orElse(file));
    entries.put(TRAIN_ROWS, Integer.toString(data.train().size()));
    entries.put("train_sha256", data.train().contentHash());
    data.test().ifPresent(test -> entries.put("test_rows", Integer.toString(test.size())));
    data.test().ifPresent(test -> entries.put("test_sha256", test.contentHash()));
    return entries;
  }

  /** Returns the rows for a run that starts from a model with that encoding. */
  static DataSet startingFrom(Encoding model, Recipe recipe, Supplier<DataSet> fresh) {
    return attempt(fresh)
        .filter(set -> set.train().columns().isEmpty() && model.task() == Goal.CLASSIFY)
        .filter(set -> set.goal() == model.task() && set.imageShape().equals(model.imageShape()))
        .filter(set -> !set.train().areSequences() && !model.readsSequences())
        .orElseGet(
            () ->
                recipe.has(DATA) ? readBy(model, recipe) : fresh.get().forModel(model).labelled());
  }

  /**
   * Returns the rows of the run in a folder, with the encoding in its checkpoint. Where they cannot
   * be had it returns nothing, and the run says why when it finds its folder unfit.
   */
  static Optional<RunData> resuming(Path folder, Recipe recipe, Supplier<DataSet> fresh) {
    Path checkpoint = folder.resolve(RunFolder.CHECKPOINT);
    if (!SavedRun.isIn(folder) || !Files.exists(checkpoint)) {
      return Optional.empty();
    }
    Map<String, String> recorded = RunRecord.read(folder.resolve(RunFolder.RECORD)).data();
    Predicate<DataSet> same =
        set -> recorded.entrySet().containsAll(RunPlan.hashes(describe(set)).entrySet());
    return attempt(() -> Encoding.from(Safetensors.read(checkpoint)))
        .filter(kept -> List.of(Scaling.AUTO, kept.scaling()).contains(recipe.get(SCALE)))
        .filter(kept -> kept.task() == recipe.get(TASK))
        .flatMap(
            kept ->
                attempt(fresh)
                    .filter(same)
                    .or(() -> attempt(() -> readBy(kept, recipe)).filter(same))
                    .map(
                        data ->
                            new RunData(
                                data, HoldOut.of(data), Optional.empty(), Optional.of(kept))));
  }

  private static DataSet readBy(Encoding model, Recipe recipe) {
    return DataSet.load(DataSettings.source(recipe), DataSettings.hints(recipe), model).labelled();
  }

  private static <T> Optional<T> attempt(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (DataException e) {
      return Optional.empty();
    }
  }
}
