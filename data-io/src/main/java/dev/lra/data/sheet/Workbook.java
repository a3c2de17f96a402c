package dev.lra.data.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.lra.data.DataException;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import dev.lra.numeric.Sentence;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOSupplier;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An Excel workbook, checked for what the library leaves unchecked: kind, size and CRCs. */
final class Workbook {
  private static final int MOST_NAMED = 20;
  private static final long MOST_BYTES = 512L << 20;
  private static final long MOST_UNPACKED_BYTES = 4096L << 20;
  private static final long ALLOWANCE = 64 << 20;
  private static final int RATIO = 100;
  private static final Set<Integer> METHODS = Set.of(ZipEntry.STORED, ZipEntry.DEFLATED);
  private static final String SAVE = "save it as an Excel workbook (.xlsx) or as CSV";

  final String name;
  final Merges merges = new Merges();
  private byte[] bytes;
  private boolean styled;
  private boolean inDialect;

  private record Tab(int index, String name, boolean visible) {
    @Override
    public String toString() {
      return Refusal.quote(name) + (visible ? "" : " (hidden)");
    }
  }

  Workbook(Source source) {
    name = source.name();
    if (source.size() > MOST_BYTES) {
      throw Refusal.of(
          "%s takes %s, and the limit for a workbook is %s; save the sheet as CSV.",
          name, Limits.size(source.size()), Limits.size(MOST_BYTES));
    }
    try (Input input = Input.openPlain(source)) {
      bytes = input.bytes(source.size());
    }
    if (bytes.length > 0 && bytes[0] != 'P') {
      throw notAZip();
    }
    bytes = guarded(this::checked);
  }

  /**
   * Opens the worksheet that has the {@code wanted} name, or else that number, from 1. Without one
   * it is the first visible worksheet with a table, and a note says so if there are others.
   */
  Sheet sheet(Optional<String> wanted) {
    List<Tab> tabs = guarded(this::tabs);
    String all = Sentence.first(MOST_NAMED, tabs.stream().map(Tab::toString).toList());
    Notes notes = new Notes();
    if (wanted.isPresent()) {
      String given = Text.composed(wanted.get()).strip();
      return Stream.concat(
              tabs.stream().filter(tab -> tab.name.equalsIgnoreCase(given)),
              tabs.stream().filter(tab -> given.equals(Integer.toString(tab.index + 1))))
          .findFirst()
          .map(tab -> new Worksheet(this, tab.index, notes))
          .orElseThrow(
              () ->
                  Refusal.of(
                      "%s has no worksheet %s; give %s one of %s, or its number from 1.",
                      name, Refusal.quote(wanted.get()), Mentions.WORKSHEET, all));
    }
    // A cover sheet has a title or some lines of text, so a sheet with several columns comes first.
    for (int least = 2; least > 0; least--) {
      for (Tab tab : tabs) {
        if (tab.visible && has(tab, least)) {
          if (tabs.size() > 1) {
            notes.add(
                "%s has the worksheets %s. The rows are those of %s; %s chooses another.",
                name, all, tab, Mentions.WORKSHEET);
          }
          return new Worksheet(this, tab.index, notes);
        }
      }
    }
    throw Refusal.of(
        "%s has no visible worksheet with data, among %s; check the file, or name a hidden one with %s.",
        name, all, Mentions.WORKSHEET);
  }

  ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false));
  }

  /** Calls the library, which has no exception of its own for most faults. */
  <T> T guarded(IOSupplier<T> call) {
    try {
      return call.get();
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new DataException(
          name + " is a damaged or cut-off workbook; copy it again, or " + SAVE + ".", e);
    }
  }

  private List<Tab> tabs() throws IOException {
    try (ReadableWorkbook book = open()) {
      return book.getSheets()
          .map(
              s ->
                  new Tab(
                      s.getIndex(),
                      Text.composed(s.getName()).strip(),
                      s.getVisibility() == SheetVisibility.VISIBLE))
          .toList();
    }
  }

  /** Returns whether that many rows of a sheet have that many cells. */
  private boolean has(Tab tab, int least) {
    int[] rows = {0};
    new Worksheet(this, tab.index, new Notes())
        .read(row -> row.filled() < least || ++rows[0] < least);
    return rows[0] == least;
  }

  private byte[] checked() throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      check(zip);
      return inDialect ? Dialect.rewritten(zip) : bytes;
    }
  }

  private DataException notAZip() {
    String content = new String(bytes, ISO_8859_1);
    if (content.contains(new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1))) {
      return Refusal.of("%s is encrypted; save a copy without a password.", name);
    }
    return Refusal.of("%s is in the format of Office 97-2003, such as .xls; %s.", name, SAVE);
  }

  private void check(ZipFile zip) throws IOException {
    if (zip.getEntry("content.xml") != null) {
      throw Refusal.of("%s is an OpenDocument file, such as .ods; %s.", name, SAVE);
    } else if (zip.getEntry("xl/workbook.bin") != null) {
      throw Refusal.of("%s is a binary workbook (.xlsb); %s.", name, SAVE);
    }
    List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
    if (parts.stream().noneMatch(part -> lowerName(part).startsWith("xl/"))) {
      throw Refusal.of("%s is an Office document, but no workbook; check the path.", name);
    }
    styled = parts.stream().anyMatch(part -> lowerName(part).endsWith("styles.xml"));
    double unpacked = parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum();
    long limit = Math.min(MOST_UNPACKED_BYTES, ALLOWANCE + (long) RATIO * bytes.length);
    if (unpacked > limit) {
      throw Refusal.of(
          "%s unpacks to %s, and the limit for a workbook of its size is %s; save the sheet as CSV.",
          name, Limits.size((long) Math.min(unpacked, 1e18)), Limits.size(limit));
    }
    for (ZipArchiveEntry part : parts) {
      requireAsListed(zip, part);
    }
  }

  /** Reading a part through also stops one that unpacks to more than the zip has listed. */
  private void requireAsListed(ZipFile zip, ZipArchiveEntry part) throws IOException {
    if (!METHODS.contains(part.getMethod())) {
      throw new ZipException("A part is packed by a method that workbooks do not use");
    }
    CRC32 crc = new CRC32();
    long[] left = {part.getSize()};
    Dialect.read(
        zip,
        part,
        piece -> {
          crc.update(piece.getBytes(ISO_8859_1));
          merges.gather(lowerName(part), piece);
          inDialect |= Dialect.isIn(piece);
          left[0] -= piece.length();
          if (left[0] < 0) {
            throw new ZipException("A part is longer than the zip has listed");
          }
        });
    if (crc.getValue() != part.getCrc()) {
      throw new ZipException("A part does not have its listed checksum");
    }
  }

  private static String lowerName(ZipArchiveEntry part) {
    return part.getName().toLowerCase(Locale.ROOT);
  }
}
