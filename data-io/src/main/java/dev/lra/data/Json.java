package dev.lra.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Binds JSON to records, lists and maps, with jackson-jr, which starts quickly. A component that is
 * null is not written, and one that the text lacks is read as null, 0 or false, so a record checks
 * itself. Unknown names are passed over. A named module must open its records to {@code
 * com.fasterxml.jackson.jr.ob}.
 */
public final class Json {
  /** Jackson's own spelling of a double is the same on every JDK. */
  private static final JSON BINDER =
      JSON.builder(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .build())
          .enable(
              JSON.Feature.WRITE_RECORD_FIELDS_IN_DECLARATION_ORDER,
              JSON.Feature.FORCE_REFLECTION_ACCESS)
          .disable(JSON.Feature.USE_DEFERRED_MAPS)
          .build();

  private Json() {}

  /** Returns a value as one line. */
  public static String write(Object value) {
    return write(BINDER, value);
  }

  /** Returns a value as indented lines, for a file that people read. */
  public static String indented(Object value) {
    Separators colon =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    return write(
        BINDER.with(
            new DefaultPrettyPrinter(colon).withObjectIndenter(new DefaultIndenter("  ", "\n"))),
        value);
  }

  /**
   * Reads a record or an array.
   *
   * @throws BadInputException if the text is no JSON of that form
   */
  public static <T> T read(Class<T> type, String text) {
    try (JsonParser json = BINDER.getStreamingFactory().createParser(text)) {
      T value = BINDER.beanFrom(type, json);
      if (value == null || json.nextToken() != null) {
        throw new IOException("it is not one value");
      }
      return value;
    } catch (IOException e) {
      throw unsound(e);
    }
  }

  private static String write(JSON binder, Object value) {
    try {
      return binder.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BadInputException unsound(IOException cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason =
        root instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : root.getMessage();
    return new BadInputException("The JSON is not as expected: " + Refusal.harmless(reason), cause);
  }
}
