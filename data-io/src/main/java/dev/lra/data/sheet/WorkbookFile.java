package dev.lra.data.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.lra.data.DataException;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** The bytes of a workbook, checked for what the library leaves unchecked: kind, size and CRCs. */
final class WorkbookFile {
  private static final long MOST_BYTES = 512L << 20;
  private static final long MOST_UNPACKED_BYTES = 4096L << 20;
  private static final long ALLOWANCE = 64 << 20;
  private static final int RATIO = 100;
  private static final Set<Integer> METHODS = Set.of(ZipEntry.STORED, ZipEntry.DEFLATED);
  private static final String SAVE = "save it as an Excel workbook (.xlsx) or as CSV";

  private final String name;
  private byte[] bytes;
  private final Merges merges = new Merges();
  private boolean styled;
  private boolean inDialect;

  WorkbookFile(Source source) {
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
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      check(zip);
      bytes = inDialect ? Dialect.rewritten(zip) : bytes;
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  Merges merges() {
    return merges;
  }

  ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false));
  }

  /** Explains a failure of the library, which has no exception of its own for most faults. */
  DataException damaged(Exception cause) {
    return new DataException(
        name + " is a damaged or cut-off workbook; copy it again, or " + SAVE + ".", cause);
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
