package dev.lra.data;

import dev.lra.data.fetch.Cache;
import dev.lra.data.fetch.Mirrors;
import dev.lra.data.fetch.Published;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.search.Layout;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Brings a known data set into the cache, where {@link DataSet#load(String)} finds it by name. A
 * file enters the cache only whole and with its published checksum. Nothing else in this module
 * opens a network connection.
 *
 * <p>A sound file that is already in the cache is not fetched again. A mirror's query, such as
 * {@code ?key=abc}, is sent for each file. A local copy may be a folder or a zip; one of KMNIST
 * must be the {@code .gz} files as published.
 *
 * @param cache the folder that has a folder for each set
 * @param mirrors addresses of folders that have the four files, in which {@code {name}} stands for
 *     the set; empty for the published mirrors
 * @param timeout how long a server may be silent
 */
public record Fetcher(Path cache, List<String> mirrors, Duration timeout) {
  /** Hears how a fetch is going. */
  public interface Listener {
    /** Reports, on any thread, that {@code bytes} of a file's {@code total} have arrived. */
    default void progress(String file, long bytes, long total) {}

    /** Reports a failed attempt, after which the next mirror is asked. */
    default void failed(String sentence) {}
  }

  /** Checks the time-out. */
  public Fetcher {
    mirrors = List.copyOf(mirrors);
    if (timeout.toMillis() < 1 || timeout.compareTo(Duration.ofDays(1)) > 0) {
      throw new DataException("The time-out must be above zero and at most a day.");
    }
  }

  /**
   * Returns a fetcher for the platform's cache folder or {@code LRA_CACHE}, and for the published
   * mirrors or those in {@code LRA_MIRROR}, separated by commas.
   */
  public static Fetcher standard() {
    List<String> mirrors =
        Stream.of(System.getenv().getOrDefault("LRA_MIRROR", "").split(","))
            .map(String::strip)
            .filter(mirror -> !mirror.isEmpty())
            .toList();
    return new Fetcher(Cache.folder(), mirrors, Duration.ofSeconds(20));
  }

  /**
   * Downloads the files that the cache lacks or has damaged, and returns their folder.
   *
   * @throws IOException if no mirror gives a file, or the cache cannot be written
   */
  public Path fetch(KnownSet set, Listener listener) throws IOException {
    return fetch(set, published(set), listener);
  }

  /**
   * Takes the files from a folder or zip that has them, packed or not, and returns their new
   * folder.
   *
   * @throws DataException if one is missing or is not the published file; nothing is copied then
   */
  public Path copy(KnownSet set, Path from) throws IOException {
    return copy(set, published(set), from);
  }

  Path fetch(KnownSet set, List<Published> files, Listener listener) throws IOException {
    List<String> addresses =
        (mirrors.isEmpty() ? set.published().mirrors() : mirrors)
            .stream().map(mirror -> mirror.replace("{name}", set.toString())).toList();

    Mirrors servers = new Mirrors(addresses, timeout, listener::failed);
    for (Published file : files) {
      Path target = cache.resolve(set.toString()).resolve(file.name());
      if (!Files.isRegularFile(target) || file.fault(Source.of(target)).isPresent()) {
        writableFolder(set);
        LongConsumer progress = bytes -> listener.progress(file.name(), bytes, file.size());
        store(servers.download(file, progress), target);
      }
    }
    return cache.resolve(set.toString());
  }

  Path copy(KnownSet set, List<Published> files, Path from) throws IOException {
    boolean folder = Files.isDirectory(from);
    if (!folder && Input.formatOf(Source.of(from)) != Format.ZIP) {
      throw Refusal.of("%s is a file; name the folder that has all four.", from);
    }
    List<Source> present = folder ? Layout.search(from) : Source.entries(from);
    List<Source> found = files.stream().map(file -> find(set, file, present, from)).toList();
    Path target = writableFolder(set);
    for (int i = 0; i < files.size(); i++) {
      store(found.get(i), target.resolve(files.get(i).name()));
    }
    return target;
  }

  private static Source find(KnownSet set, Published file, List<Source> present, Path from) {
    List<String> faults = new ArrayList<>();
    for (Source source : Layout.idxFilesLike(file.name(), from.toString(), present)) {
      Optional<String> fault = file.fault(source);
      if (fault.isEmpty()) {
        return source;
      }
      faults.add(source.name() + " is not it, as " + fault.get());
    }
    throw Refusal.of(
        "%s lacks %s of %s%s; name the folder with the published files, or read it with %s.",
        from,
        file.name(),
        set.title(),
        faults.isEmpty() ? "" : " (" + faults.get(0) + ")",
        Mentions.DATA);
  }

  private static List<Published> published(KnownSet set) {
    if (set == KnownSet.SAMPLE) {
      throw Refusal.of("The sample is inside the jar; use it with %s.", Mentions.SAMPLE);
    }
    return set.published().files();
  }

  private Path writableFolder(KnownSet set) throws IOException {
    Path folder = cache.resolve(set.toString());
    try {
      if (!Files.isWritable(Files.createDirectories(folder))) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw new IOException(folder + " cannot be written; set LRA_CACHE to a folder that can.", e);
    }
    return folder;
  }

  private static void store(Source source, Path target) throws IOException {
    try (InputStream in = source.opener().get()) {
      AtomicFile.write(target, in::transferTo);
    }
  }
}
