package dev.lra.data.source;

import dev.lra.data.message.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.text.Normalizer;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.input.BOMInputStream;

/** The one place where bytes become text: by their byte-order mark, or else as UTF-8. */
public final class Text {
  private Text() {}

  /** Takes a line, and returns whether more are wanted. */
  public interface Lines {
    boolean take(long number, String line);
  }

  /** Gives the text to {@code action}, and refuses bytes that are no text. */
  public static <T> T read(Source source, IOFunction<BufferedReader, T> action) {
    return read(source, CodingErrorAction.REPORT, action);
  }

  /** Visits the lines, from 1. Unless {@code strict}, bytes that are no text become U+FFFD. */
  public static void lines(Source source, boolean strict, Lines visitor) {
    read(
        source,
        strict ? CodingErrorAction.REPORT : CodingErrorAction.REPLACE,
        text -> {
          String line = text.readLine();
          for (long number = 1; line != null && visitor.take(number, line); number++) {
            line = text.readLine();
          }
          return source;
        });
  }

  /** Returns the first line that is not {@code skipped}, or an empty one. */
  public static String firstLine(Source source, Predicate<String> skipped) {
    return read(
        source,
        CodingErrorAction.REPLACE,
        text -> text.lines().dropWhile(skipped).findFirst().orElse(""));
  }

  /** Joins each letter with its accents, which macOS and some editors store apart. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static <T> T read(
      Source source, CodingErrorAction onFault, IOFunction<BufferedReader, T> action) {
    try (Input input = Input.open(source)) {
      try {
        return action.apply(reader(input.text(), onFault));
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    } catch (CharacterCodingException e) {
      long sound =
          read(
              source,
              CodingErrorAction.REPLACE,
              text -> text.lines().takeWhile(line -> line.indexOf(0xFFFD) < 0).count());
      throw Refusal.of("%s is not UTF-8 in line %d; save it as UTF-8.", source, sound + 1);
    } catch (IOException e) {
      throw Refusal.unreadable(source, e);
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
