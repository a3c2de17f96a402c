package dev.lra.data.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Puts three rarer spellings of a workbook's XML into forms that the library takes well. */
final class Dialect {
  private static final int BLOCK = 1 << 16;

  /**
   * One change.
   *
   * @param sign what is quick to look for
   * @param tag what must come before it, so that no cell's text is changed
   */
  private record Change(String sign, String tag, String replacement) {
    String apply(String xml) {
      return xml.contains(sign)
          ? xml.replaceAll(
              "(<(?:\\w+:)?" + tag + "(?: [^<>]{0,999})?)" + Pattern.quote(sign),
              "$1" + replacement)
          : xml;
    }
  }

  private static final List<Change> CHANGES =
      List.of(
          // It refuses dates that are stored as ISO 8601 text, and Strict Open XML.
          new Change(" t=\"d\"", "c", " t=\"str\""),
          new Change(
              "http://purl.oclc.org/ooxml/officeDocument/relationships\"",
              "workbook",
              "http://schemas.openxmlformats.org/officeDocument/2006/relationships\""),
          // It compares every cell with every array formula above it, which takes quadratic time.
          new Change(" t=\"array\"", "f", ""));

  private Dialect() {}

  /** Takes a part of a workbook piece by piece, with a character for each byte. */
  interface Pieces {
    void accept(String piece) throws IOException;
  }

  static boolean isIn(String piece) {
    return CHANGES.stream().anyMatch(change -> piece.contains(change.sign));
  }

  /** Reads a part in pieces that split no tag of ordinary length. */
  static void read(ZipFile zip, ZipArchiveEntry part, Pieces pieces) throws IOException {
    try (InputStream in = zip.getInputStream(part)) {
      String rest = "";
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        String text = rest + new String(block, ISO_8859_1);
        int end = text.lastIndexOf('<') > 0 ? text.lastIndexOf('<') : text.length();
        pieces.accept(text.substring(0, end));
        rest = text.substring(end);
      }
      pieces.accept(rest);
    }
  }

  /** Returns a copy of the workbook in the usual spellings. */
  static byte[] rewritten(ZipFile zip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        read(zip, part, piece -> out.write(usual(piece).getBytes(ISO_8859_1)));
      }
    }
    return bytes.toByteArray();
  }

  private static String usual(String piece) {
    String xml = piece;
    for (Change change : CHANGES) {
      xml = change.apply(xml);
    }
    return xml;
  }
}
