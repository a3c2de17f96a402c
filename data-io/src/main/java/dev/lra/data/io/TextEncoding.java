package dev.lra.data.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lra.data.DataException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.HexFormat;

/** The one place where bytes become text. A legacy code page is refused, never guessed. */
public final class TextEncoding {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int REPLACEMENT = 0xFFFD;

  private TextEncoding() {}

  public static boolean isText(byte[] head) {
    return new String(head, charset(head)).chars().noneMatch(c -> c < 7);
  }

  /** Returns the text after any byte-order mark. The reader throws on bytes that are no text. */
  public static Reader reader(Input input) throws IOException {
    PushbackReader reader =
        new PushbackReader(new InputStreamReader(input.text(), charset(input.head()).newDecoder()));
    int first = reader.read();
    if (first >= 0 && first != BYTE_ORDER_MARK) {
      reader.unread(first);
    }
    return reader;
  }

  /** Joins each letter with its accents, which macOS and some editors store apart. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Returns the error for a source whose {@link #reader} threw, with the line at fault. */
  public static DataException undecodable(Source source) {
    try (Input input = Input.open(source)) {
      Charset charset = charset(input.head());
      LineNumberReader lines = new LineNumberReader(new InputStreamReader(input.text(), charset));
      int character = lines.read();
      while (character >= 0 && character != REPLACEMENT) {
        character = lines.read();
      }
      return Refusal.of(
          "%s is not %s in line %d, and its code page cannot be told; save it as UTF-8.",
          source.name(), charset, lines.getLineNumber() + 1);
    } catch (IOException e) {
      return Refusal.unreadable(source.name(), e);
    }
  }

  /** Returns the Unicode encoding of a text that starts with {@code head}. */
  public static Charset charset(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.equals("0000feff")) {
      return Charset.forName("UTF-32BE");
    } else if (start.startsWith("fffe")) {
      return UTF_16LE;
    } else if (start.startsWith("feff")) {
      return UTF_16BE;
    }
    // Without a mark, UTF-16 shows in the zero high byte of each Latin character.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    return UTF_8;
  }
}
