package dev.lra.tools.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.lra.data.DataException;
import dev.lra.tools.run.RunRecord.Status;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** The format of run.json: an object of plain values, and of objects of plain values. */
final class RunJson {
  private static final String FORMAT = "1";
  private static final JsonFactory JSON = new JsonFactory();
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?");

  private RunJson() {}

  static String write(RunRecord run) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      Separators separators =
          Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      writeValue(json, "format", FORMAT);
      writeValue(json, "command", run.command());
      writeValue(json, "status", run.status().name().toLowerCase(Locale.ROOT));
      if (run.divergedEpoch().isPresent()) {
        json.writeNumberField("diverged_epoch", run.divergedEpoch().getAsInt());
      }
      if (run.modelEpoch().isPresent()) {
        json.writeNumberField("model_epoch", run.modelEpoch().getAsInt());
      }
      writeObject(json, "settings", run.settings().values());
      writeObject(json, "data", run.data());
      writeObject(json, "provenance", run.provenance());
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  static RunRecord read(Path file) {
    Map<String, Map<String, String>> objects = new HashMap<>();
    try (InputStream in = Files.newInputStream(file);
        JsonParser json = JSON.createParser(in)) {
      Values.require(json.nextToken() == JsonToken.START_OBJECT, "it holds no JSON object");
      Map<String, String> top = readObject(json, objects);
      requireFormat(file, top);
      Values.require(objects.containsKey("settings"), "it has no settings");
      return new RunRecord(
          top.getOrDefault("command", "train"),
          status(top.getOrDefault("status", "running")),
          epoch(top, "diverged_epoch"),
          epoch(top, "model_epoch"),
          new Settings(objects.getOrDefault("settings", Map.of())),
          objects.getOrDefault("data", Map.of()),
          objects.getOrDefault("provenance", Map.of()));
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNr();
      throw damaged(file, "the JSON breaks" + where, e);
    } catch (IllegalArgumentException e) {
      throw damaged(file, String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(file, e), e);
    }
  }

  /** Refuses a file of another format than this release's. */
  static void requireFormat(Path file, String found, String known) {
    if (!found.equals(known)) {
      throw new DataException(
          "%s has format %s and this release reads format %s; use a newer release."
              .formatted(file, found, known));
    }
  }

  private static void requireFormat(Path file, Map<String, String> top) {
    Values.require(top.containsKey("format"), "it names no format");
    requireFormat(file, top.getOrDefault("format", ""), FORMAT);
  }

  /** Returns the plain values of an object, and puts the objects within it into {@code objects}. */
  private static Map<String, String> readObject(
      JsonParser json, Map<String, Map<String, String>> objects) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      switch (json.nextToken()) {
        case START_OBJECT -> objects.put(name, readObject(json, new HashMap<>()));
        case START_ARRAY -> values.put(name, readList(json));
        case VALUE_NULL -> values.remove(name);
        default -> values.put(name, json.getText());
      }
    }
    return values;
  }

  /** Someone who edits the file may well write [256, 128] for "256,128". */
  private static String readList(JsonParser json) throws IOException {
    StringBuilder list = new StringBuilder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      list.append(list.isEmpty() ? "" : ",").append(json.getText());
      json.skipChildren();
    }
    return list.toString();
  }

  private static void writeObject(JsonGenerator json, String name, Map<String, String> values)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, String> entry : values.entrySet()) {
      writeValue(json, entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  private static void writeValue(JsonGenerator json, String name, String value) throws IOException {
    json.writeFieldName(name);
    if (NUMBER.matcher(value).matches()) {
      json.writeNumber(value);
    } else {
      json.writeString(value);
    }
  }

  private static Status status(String word) {
    Values.require(word.matches("running|finished|diverged"), "its status is unknown");
    return Status.valueOf(word.toUpperCase(Locale.ROOT));
  }

  private static OptionalInt epoch(Map<String, String> top, String name) {
    String text = top.get(name);
    return text == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
  }

  private static DataException damaged(Path file, String why, Exception cause) {
    return new DataException(
        file + " is no record of a run (" + why + "); use a run.json that lra wrote.", cause);
  }
}
