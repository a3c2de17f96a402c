package dev.lra.tools.data;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Hints;
import dev.lra.tools.run.Progress;

/**
 * Data that is named and not yet read. Equal requests give equal data.
 *
 * @param source where it is
 * @param hints what the user said about it
 */
public record DataRequest(DataSource source, Hints hints) {
  /** Loads it for training, and so decides its schema. */
  public DataSet load() {
    return DataSet.load(source, hints);
  }

  /** Loads it so, and shows how far its pictures have come. */
  public DataSet load(Progress progress) {
    return DataSet.load(source, hints.withProgress(progress::reading));
  }

  /** Loads it by the schema of a model. */
  public DataSet load(Encoding model) {
    return DataSet.load(source, hints, model);
  }
}
