package dev.lra.data;

import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;

/** Reads a text so that it is the same whichever editor or system saved it. */
public final class TextFile {
  private TextFile() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, gzipped or not. A byte-order mark is dropped, accents are
   * composed (NFC), and every line end becomes {@code \n}.
   *
   * @throws DataException if the file is missing, empty, too large, or not text in one of those
   */
  public static String read(Path file) {
    return Limits.withinHeap(file.toString(), () -> read(Source.of(file)));
  }

  private static String read(Source source) {
    Input.requireTextWithinLimit(source);
    try (Input input = Input.open(source)) {
      if (input.format() != Format.TEXT && input.format() != Format.WEB_PAGE) {
        throw input.format().refusal(source.name(), "text");
      }
      Limits.requireHeap(source.name(), 3 * source.size());
      StringWriter text = new StringWriter();
      TextEncoding.reader(input).transferTo(text);
      return TextEncoding.composed(text.toString()).replace("\r\n", "\n").replace('\r', '\n');
    } catch (CharacterCodingException e) {
      throw TextEncoding.undecodable(source);
    } catch (IOException e) {
      throw Refusal.unreadable(source.name(), e);
    }
  }
}
