package dev.lra.tools.train;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunRecord;
import dev.lra.tools.run.SavedRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The data of a run. Its schema is decided once: a run that is resumed, or that starts from a
 * model, reads its data by the encoding that exists already.
 *
 * @param data the rows
 * @param decided that encoding, if there is one
 */
public record RunData(DataSet data, Optional<Encoding> decided) {
  /** Returns the data for a run that starts from a model with that encoding. */
  static RunData startingFrom(Encoding model, TrainRequest settings, Supplier<DataSet> fresh) {
    DataSet data =
        attempt(fresh)
            .filter(set -> set.train().columns().isEmpty() && model.task() == Goal.CLASSIFY)
            .filter(set -> set.imageShape().equals(model.imageShape()))
            .filter(set -> !set.train().areSequences() && !model.readsSequences())
            .orElseGet(() -> settings.data().load(model).labelled());
    return new RunData(data, Optional.of(model));
  }

  /**
   * Returns the data of the run in a folder, with the encoding in its checkpoint. Where they cannot
   * be had it returns nothing, and the run says why when it finds its folder unfit.
   */
  static Optional<RunData> resuming(Path folder, TrainRequest settings, Supplier<DataSet> fresh) {
    Path checkpoint = folder.resolve(RunFolder.CHECKPOINT);
    if (!SavedRun.isIn(folder) || !Files.exists(checkpoint)) {
      return Optional.empty();
    }
    Map<String, String> recorded = RunRecord.read(folder.resolve(RunFolder.RECORD)).data();
    Predicate<DataSet> same =
        set ->
            describe(set).entrySet().stream()
                .filter(entry -> entry.getKey().endsWith("sha256"))
                .allMatch(entry -> entry.getValue().equals(recorded.get(entry.getKey())));
    Scaling scale = settings.resolved().get(TrainFlags.SCALE);
    return attempt(() -> Encoding.from(Safetensors.read(checkpoint)))
        .filter(kept -> List.of(Scaling.AUTO, kept.scaling()).contains(scale))
        .filter(kept -> kept.task() == settings.data().hints().task())
        .flatMap(
            kept ->
                attempt(fresh)
                    .filter(same)
                    .or(() -> attempt(() -> settings.data().load(kept).labelled()).filter(same))
                    .map(data -> new RunData(data, Optional.of(kept))));
  }

  /** Returns what run.json records of some data. */
  public static Map<String, String> describe(DataSet data) {
    Map<String, String> entries = new HashMap<>();
    String file = data.train().origin().replaceFirst(".*[/\\\\]", "");
    entries.put("name", data.known().map(Object::toString).orElse(file));
    entries.put("train_rows", Integer.toString(data.train().size()));
    entries.put("train_sha256", data.train().contentHash());
    data.test().ifPresent(test -> entries.put("test_rows", Integer.toString(test.size())));
    data.test().ifPresent(test -> entries.put("test_sha256", test.contentHash()));
    return entries;
  }

  private static <T> Optional<T> attempt(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (DataException e) {
      return Optional.empty();
    }
  }
}
