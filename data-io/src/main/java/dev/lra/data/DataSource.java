package dev.lra.data;

import dev.lra.data.search.TemporalOrder;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where a data set is. Only the location is needed; the rest settles what cannot be guessed.
 *
 * @param location {@code fashion}, {@code mnist}, {@code kmnist}, {@code sample}, the temporal
 *     order task as in {@code order:50}, or the path of a folder, a zip or a file
 * @param labels the file with the labels of the training rows
 * @param testData the file with the test rows
 * @param testLabels the file with the labels of the test rows
 * @param labelColumn the label column of a CSV: its name, its number from 1, {@code first}, {@code
 *     last} or {@code none}
 */
public record DataSource(
    String location,
    Optional<Path> labels,
    Optional<Path> testData,
    Optional<Path> testLabels,
    Optional<String> labelColumn) {

  /** Checks that there is a location. */
  public DataSource {
    if (location.isBlank()) {
      throw new DataException(
          "No data is named; give fashion, mnist, kmnist, sample, a folder or a file.");
    }
  }

  /** Returns a source for which everything but the location is worked out. */
  public static DataSource of(String location) {
    return new DataSource(
        location, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /**
   * Returns the usual spelling of a location that is a name, such as {@code fashion} or {@code
   * order:50}, and nothing for a path. A name stands for the same data on every machine.
   */
  public static Optional<String> nameOf(String location) {
    return KnownSet.named(location)
        .map(KnownSet::toString)
        .or(() -> TemporalOrder.named(location).map(TemporalOrder::toString));
  }

  /** Returns this source with a file of labels. */
  public DataSource withLabels(Path file) {
    return new DataSource(location, Optional.of(file), testData, testLabels, labelColumn);
  }

  /** Returns this source with a file of test rows. */
  public DataSource withTestData(Path file) {
    return new DataSource(location, labels, Optional.of(file), testLabels, labelColumn);
  }

  /** Returns this source with a file of test labels. */
  public DataSource withTestLabels(Path file) {
    return new DataSource(location, labels, testData, Optional.of(file), labelColumn);
  }

  /** Returns this source with a label column. */
  public DataSource withLabelColumn(String column) {
    return new DataSource(location, labels, testData, testLabels, Optional.of(column));
  }
}
