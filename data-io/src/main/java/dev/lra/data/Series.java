package dev.lra.data;

import dev.lra.data.array.ArrayFile;
import dev.lra.data.columns.SeriesFile;
import dev.lra.data.content.Request;
import dev.lra.data.content.Table;
import dev.lra.data.sheet.MemorySheet;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A series of measurements at even steps, or several that are stacked in one table.
 *
 * @param names the heading of each quantity; none if the file has no header
 * @param keys the headings of the columns that tell the tracks apart
 * @param tracks at least one
 * @param timeline the dates of the steps, if the rows have any
 * @param notes sentences for the user on what was found, left out or reordered
 */
public record Series(
    List<String> names,
    List<String> keys,
    List<Track> tracks,
    Optional<Timeline> timeline,
    List<Sentence> notes) {
  /** Returns a series without dates. Each array has the steps of a quantity, and is not copied. */
  public static Series of(double[]... quantities) {
    List<Track> one = List.of(new Track(List.of(), 0, quantities));
    return new Series(List.of(), List.of(), one, Optional.empty(), List.of());
  }

  /** Reads rows in memory, each with its cells by heading, as a table would be read. */
  public static Series ofMaps(List<? extends Map<String, ?>> rows, Hints hints) {
    return of(MemorySheet.ofMaps(rows), hints, List.of());
  }

  /** Reads a file with no hints. */
  public static Series read(Path file) {
    return read(file, Hints.NONE, List.of());
  }

  /**
   * Reads a table in any form that a data set may have, or an array of NumPy or IDX.
   *
   * @param headings those of a model's quantities, which are then found by them; or none
   * @throws DataException if the file is missing or too large, a value is no finite number, or a
   *     series has two rows for one date
   */
  public static Series read(Path file, Hints hints, List<String> headings) {
    return Limits.withinHeap(file.toString(), () -> read(Source.of(file), hints, headings));
  }

  static Series read(Source source, Hints hints, List<String> headings) {
    Format format = Input.formatOf(source);
    if (format.isArray()) {
      Table table = ArrayFile.read(source, array -> array.table(false));
      return of(table.columns(IntStream.range(0, table.rows()).toArray()));
    } else if (!format.isTable()) {
      throw format.refusal(source, "a table of numbers");
    }
    return of(Sheet.open(source, hints.worksheet()), hints, headings);
  }

  private static Series of(Sheet sheet, Hints hints, List<String> headings) {
    Request request = Request.of(hints, Optional.empty());
    SeriesFile file = new SeriesFile(sheet, request, headings);
    return new Series(
        file.names(), file.keys(), file.tracks(), file.timeline(), request.notes().list());
  }

  /** Returns the number of quantities. */
  public int width() {
    return tracks.get(0).values().length;
  }

  /** Returns the heading of a quantity, or one that is made of its number. */
  public String name(int quantity) {
    return names.isEmpty() ? "column_" + (quantity + 1) : names.get(quantity);
  }

  /** Returns the step after the last of any track. */
  public int end() {
    return tracks.stream().mapToInt(Track::end).max().orElse(0);
  }

  /** Returns the steps of the longest track. */
  public int longest() {
    return tracks.stream().mapToInt(Track::length).max().orElse(0);
  }

  /** Returns the date of a step, or its number from 1 if there are no dates. */
  public String date(int step) {
    return timeline.map(dates -> dates.date(step)).orElse("step " + (step + 1));
  }

  /** Returns what was known before a step. */
  public Series before(int step) {
    List<Track> begun =
        tracks.stream()
            .filter(track -> track.first() < step)
            .map(track -> track.before(step))
            .toList();
    return new Series(names, keys, begun, timeline, notes);
  }

  /** Returns the SHA-256 of the values, in hex. */
  public String sha256() {
    int count = tracks.stream().mapToInt(Track::length).sum() * width();
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.multiplyExact(count + 1, Float.BYTES)).putInt(width());
    for (Track track : tracks) {
      for (int at = 0; at < track.length() * width(); at++) {
        bytes.putFloat((float) track.values()[at % width()][at / width()]);
      }
    }
    return Sha256.of(bytes.array());
  }
}
