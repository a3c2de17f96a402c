package dev.lra.data.fetch;

import dev.lra.data.Json;
import dev.lra.data.source.Source;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * The published facts by which a known set is fetched and recognised.
 *
 * @param contents the content hashes of its training and test rows, if they are known
 */
public record PublishedSet(
    String name, List<String> mirrors, List<String> contents, List<Published> files) {
  private static final List<PublishedSet> ALL =
      List.of(
          Json.read(
              PublishedSet[].class,
              new String(Source.resource("published.json").bytes(), StandardCharsets.UTF_8)));

  public static PublishedSet named(String name) {
    return ALL.stream().filter(set -> set.name.equals(name)).findAny().orElseThrow();
  }

  /** Knows the set by the hash of some content, or else by its published files. */
  public boolean has(String contentHash, Source data, Optional<Source> labels) {
    return contents.isEmpty()
        ? labels.filter(file -> has(data) && has(file)).isPresent()
        : contents.contains(contentHash);
  }

  private boolean has(Source source) {
    return files.stream().anyMatch(file -> file.isExactly(source));
  }
}
