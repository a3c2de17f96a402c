package dev.lra.data;

import dev.lra.data.fetch.Cache;
import dev.lra.data.fetch.Published;
import dev.lra.data.fetch.PublishedSet;
import dev.lra.data.search.Layout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The data sets that have a name. */
public enum KnownSet {
  /** Pictures of clothes, by Han Xiao, Kashif Rasul and Roland Vollgraf of Zalando SE. */
  FASHION("Fashion-MNIST"),
  /** Handwritten digits, by Yann LeCun, Corinna Cortes and Christopher Burges. */
  MNIST("MNIST"),
  /** Cursive Japanese characters, by the Center for Open Data in the Humanities. */
  KMNIST("KMNIST"),
  /** The first 5,000 training and 1,000 test images of Fashion-MNIST, inside the jar. */
  SAMPLE("the Fashion-MNIST sample");

  private static final Path DEBIAN_FASHION = Path.of("/usr/share/datasets/fashion-mnist");

  private final String title;

  KnownSet(String title) {
    this.title = title;
  }

  /** Returns the set of that name, in any case, or of that title. */
  public static Optional<KnownSet> named(String name) {
    return Stream.of(values())
        .filter(set -> set.name().equalsIgnoreCase(name) || set.title.equalsIgnoreCase(name))
        .findAny();
  }

  /** Returns the name under which the set is published, such as {@code Fashion-MNIST}. */
  public String title() {
    return title;
  }

  /** Returns the name that loads the set, such as {@code fashion}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the set that these rows belong to, if it is a known one. */
  static Optional<KnownSet> identify(Examples rows, Layout.Part part) {
    return Stream.of(values())
        .filter(set -> set.published().has(rows.contentHash(), part.data(), part.labels()))
        .findAny();
  }

  PublishedSet published() {
    return PublishedSet.named(toString());
  }

  /** Returns the names of the files, which are the same for every set. */
  static Stream<String> files() {
    return FASHION.published().files().stream().map(Published::name);
  }

  /** Returns the folder on this machine that has all files of the set. */
  Optional<Path> installed() {
    Path cached = Cache.folder().resolve(toString());
    return (this == FASHION ? Stream.of(cached, DEBIAN_FASHION) : Stream.of(cached))
        .filter(folder -> files().allMatch(file -> Files.exists(folder.resolve(file))))
        .findFirst();
  }
}
