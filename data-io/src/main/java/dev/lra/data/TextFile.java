package dev.lra.data;

import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;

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
    Format format = Input.formatOf(source);
    if (format != Format.TEXT && format != Format.WEB_PAGE) {
      throw format.refusal(source, "text");
    }
    Limits.requireHeap(source, 3 * source.size());
    String text = Text.composed(Text.read(source, IOUtils::toString));
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
