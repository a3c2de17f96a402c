package dev.lra.data;

import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Resources;
import dev.lra.data.io.Sha256;
import dev.lra.data.io.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The published facts by which known sets are fetched and recognised. */
final class Catalogue {
  /** The {@linkplain Examples#contentHash content hash} of each set's training and test rows. */
  private static final Map<String, KnownSet> CONTENT =
      Map.of(
          "b1e1dd9e60d65fa34b0ece1172bdf43e477f549f8968a22aba683ebc2459f403", KnownSet.FASHION,
          "280d58d3f63a83e35c5051807a29b345d19f9879589f6c90e030a187000103b0", KnownSet.FASHION,
          "b5f1966791c0c8eb76ed5e75732cb96c6f437c73a35de6cb63994a5db7f09aa3", KnownSet.MNIST,
          "0f096581e53256a74cfc022563253015bc667790ca3a451a53b8441c78e8c0f2", KnownSet.MNIST,
          "6815be2526fe7ac38a49e7fa86d2f84aa7b10d89408d4c98ed145775a7f84d9e", KnownSet.SAMPLE,
          "4b91b95f60ef12ce7aaada5af8ac18c4a58f5edf791f988ef5868f2b4fb13d0f", KnownSet.SAMPLE);

  private Catalogue() {}

  /** A file as its authors serve it. Its unpacked hash lets a recompressed copy be known too. */
  record Published(String name, long size, String sha256, String unpackedSha256) {
    boolean isExactly(Source source) {
      return source.size() == size && Sha256.of(source).equals(sha256);
    }

    /** Returns what is wrong with a copy of this file, if anything is. */
    Optional<String> fault(Source copy) {
      if (isExactly(copy)) {
        return Optional.empty();
      }
      try (Input input = Input.open(copy)) {
        if (input.format() != Format.IDX) {
          return Optional.of("it is " + input.format().description());
        }
        if (Idx.read(copy).sha256().equals(unpackedSha256)) {
          return Optional.empty();
        }
      } catch (DataException | IOException e) {
        return Optional.of("it is damaged or cut off: " + copy.size() + " bytes for " + size);
      }
      return Optional.of("its checksum is not the published one");
    }
  }

  static List<Published> files(KnownSet set) {
    return new String(Resources.read("published.txt"), StandardCharsets.UTF_8)
        .lines()
        .map(line -> line.split(" ", -1))
        .filter(fields -> fields[0].equals(set.toString()))
        .map(fields -> new Published(fields[1], Long.parseLong(fields[2]), fields[3], fields[4]))
        .toList();
  }

  static List<String> mirrors(KnownSet set) {
    return switch (set) {
      case FASHION ->
          List.of(
              "https://storage.googleapis.com/tensorflow/tf-keras-datasets/",
              "http://fashion-mnist.s3-website.eu-central-1.amazonaws.com/");
      case MNIST ->
          List.of(
              "https://ossci-datasets.s3.amazonaws.com/mnist/",
              "https://storage.googleapis.com/cvdf-datasets/mnist/");
      case KMNIST -> List.of("http://codh.rois.ac.jp/kmnist/dataset/kmnist/");
      case SAMPLE -> List.of();
    };
  }

  /** Knows a set by its content, or KMNIST by its published files. */
  static Optional<KnownSet> identify(Examples rows, Layout.Part part) {
    KnownSet known = CONTENT.get(rows.contentHash());
    if (known == null
        && isKmnist(part.data())
        && part.labels().filter(Catalogue::isKmnist).isPresent()) {
      known = KnownSet.KMNIST;
    }
    return Optional.ofNullable(known);
  }

  private static boolean isKmnist(Source source) {
    return files(KnownSet.KMNIST).stream().anyMatch(file -> file.isExactly(source));
  }
}
