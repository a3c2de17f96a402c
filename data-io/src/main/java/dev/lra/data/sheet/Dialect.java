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
import org.apache.commons.io.function.IOConsumer;

/** Puts the rarer spellings of a workbook's XML into forms that the library takes well. */
final class Dialect {
  private static final int BLOCK = 1 << 16;

  /** A tag's opening, with any prefix. */
  private static final String OPEN = "<(?:\\w+:)?";

  /** The attributes before the one that matters. */
  private static final String OTHERS = "(?: [^<>]{0,999})?";

  /**
   * One change.
   *
   * @param sign what is quick to look for
   * @param found what is replaced. It starts at a tag, so that no cell's text is changed.
   */
  private record Change(String sign, Pattern found, String replacement) {
    Change(String sign, String found, String replacement) {
      this(sign, Pattern.compile(found), replacement);
    }

    boolean isIn(String xml) {
      return xml.contains(sign) && found.matcher(xml).find();
    }

    String apply(String xml) {
      return xml.contains(sign) ? found.matcher(xml).replaceAll(replacement) : xml;
    }
  }

  private static final List<Change> CHANGES =
      List.of(
          // It refuses dates that are stored as ISO 8601 text, and Strict Open XML.
          new Change(" t=\"d\"", "(" + OPEN + "c" + OTHERS + ") t=\"d\"", "$1 t=\"str\""),
          new Change(
              "purl.oclc.org",
              "("
                  + OPEN
                  + "workbook"
                  + OTHERS
                  + ")http://purl.oclc.org/ooxml/officeDocument/relationships",
              "$1http://schemas.openxmlformats.org/officeDocument/2006/relationships"),
          // Only the results of formulas are needed. It takes quadratic time over arrays, and fails
          // to shift some shared formulas.
          new Change("array", "(" + OPEN + "f" + OTHERS + ") t=.array.", "$1"),
          new Change("shared", "(" + OPEN + "f" + OTHERS + ") t=.shared.", "$1"),
          // It takes an empty text for no result at all, so that becomes a space.
          new Change(
              "\"str\"",
              "(<c" + OTHERS + " t=\"str\"[^<>]*+><f[^<>]*+>(?:[^<]*+</f>)?)<v(?: ?/|></v)>",
              "$1<v> </v>"),
          // It mixes phonetic hints into a text, and conditional formats into the others. As
          // processing instructions they are passed over.
          new Change("rPh", OPEN + "rPh(?: [^<>/]*+)?>", "<?hidden "),
          new Change("rPh>", "</(?:\\w+:)?rPh>", "?>"),
          new Change("dxfs", OPEN + "dxfs(?: [^<>]*+)?(?<!/)>", "<?hidden "),
          new Change("dxfs>", "</(?:\\w+:)?dxfs>", "?>"));

  private Dialect() {}

  static boolean isIn(String piece) {
    return CHANGES.stream().anyMatch(change -> change.isIn(piece));
  }

  /** Reads a part, with a character for each byte, in pieces that split no ordinary cell or tag. */
  static void read(ZipFile zip, ZipArchiveEntry part, IOConsumer<String> pieces)
      throws IOException {
    try (InputStream in = zip.getInputStream(part)) {
      String rest = "";
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        String text = rest + new String(block, ISO_8859_1);
        int start = text.lastIndexOf("<c ") > 0 ? text.lastIndexOf("<c ") : text.lastIndexOf('<');
        int end = start > 0 ? start : text.length();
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
