package dev.lra.data.io;

import dev.lra.data.DataException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.text.Normalizer;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** The one place where bytes become text: by their byte-order mark, or else as UTF-8. */
public final class TextEncoding {
  private TextEncoding() {}

  /** Returns the text. The reader throws on bytes that are no text. */
  public static BufferedReader reader(Input input) throws IOException {
    return reader(input.text(), CodingErrorAction.REPORT);
  }

  /** Returns the text, with U+FFFD for bytes that are no text. */
  public static BufferedReader lenient(InputStream bytes) throws IOException {
    return reader(bytes, CodingErrorAction.REPLACE);
  }

  /** Joins each letter with its accents, which macOS and some editors store apart. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Returns the error for a source whose {@link #reader} threw, with the line at fault. */
  public static DataException undecodable(Source source) {
    try (Input input = Input.open(source)) {
      long sound =
          lenient(input.text()).lines().takeWhile(line -> line.indexOf(0xFFFD) < 0).count();
      return Refusal.of("%s is not UTF-8 in line %d; save it as UTF-8.", source.name(), sound + 1);
    } catch (IOException | UncheckedIOException e) {
      return Refusal.of("%s is not UTF-8; save it as UTF-8.", source.name());
    }
  }

  private static BufferedReader reader(InputStream bytes, CodingErrorAction onFault)
      throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    Charset charset = Charset.forName(Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8"));
    return new BufferedReader(
        new InputStreamReader(in, charset.newDecoder().onMalformedInput(onFault)));
  }
}
