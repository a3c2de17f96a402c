package dev.lra.data.message;

import dev.lra.numeric.Mention;

/** The settings that notes and refusals speak of. */
public final class Mentions {
  public static final Mention DATA = Mention.of("data", "DataSource.of");
  public static final Mention SAMPLE = Mention.of("data", "sample", "DataSource.of(\"sample\")");
  public static final Mention LABELS = Mention.of("labels", "DataSource.withLabels");
  public static final Mention TEST_DATA = Mention.of("test-data", "DataSource.withTestData");
  public static final Mention LABEL_COLUMN =
      Mention.of("label-column", "DataSource.withLabelColumn");
  public static final Mention NO_LABEL_COLUMN =
      Mention.of("label-column", "none", "DataSource.withLabelColumn(\"none\")");
  public static final Mention IGNORE = Mention.of("ignore", "Hints.withIgnored");
  public static final Mention CATEGORICAL = Mention.of("categorical", "Hints.withCategorical");
  public static final Mention NUMERIC = Mention.of("numeric", "Hints.withNumeric");
  public static final Mention NO_HEADER = Mention.of("header", "no", "Hints.withHeader(false)");
  public static final Mention MISSING = Mention.of("missing", "Hints.withMissing");
  public static final Mention NOTHING_MISSING =
      Mention.of("missing", "", "Hints.withMissing(List.of())");
  public static final Mention WORKSHEET = Mention.of("worksheet", "Hints.withWorksheet");
  public static final Mention REGRESS = Mention.of("task", "regress", "Hints.withTask(REGRESS)");
  public static final Mention SIZE = Mention.of("size", "Hints.withSize");
  public static final Mention SIZE_32 = Mention.of("size", "32x32", "Hints.withSize(32, 32)");
  public static final Mention SEQUENCES = Mention.of("sequences", "yes", "Hints.withSequences");
  public static final Mention SEQUENCE_COLUMN =
      Mention.of("sequence-column", "Hints.withSequenceColumn");
  public static final Mention GROUP_COLUMN = Mention.of("group-column", "Hints.withGroupColumn");
  public static final Mention TIME_COLUMN = Mention.of("time-column", "Hints.withTimeColumn");
  public static final Mention PLAIN_ROWS =
      Mention.of("plain-rows", "yes", "Hints.withPlainRows(true)");
  public static final Mention MIRROR = Mention.of("mirror", "a Fetcher with other mirrors");
  public static final Mention FROM = Mention.of("from", "Fetcher.copy");

  private Mentions() {}

  /** Returns the mention of fetching a known set. */
  public static Mention fetch(String set) {
    return Mention.of("fetch", set, "Fetcher.fetch of " + set);
  }
}
