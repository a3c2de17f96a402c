package dev.lra.data.sheet;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.cell.Dates;
import dev.lra.data.message.Refusal;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;

/**
 * One {@code @attribute} of an ARFF file.
 *
 * @param categories the values of a nominal attribute, in their declared order
 * @param dates how a date is written, unless it is ISO 8601
 */
record ArffAttribute(Column column, Set<String> categories, Optional<SimpleDateFormat> dates) {
  /** Reads what follows the keyword. */
  static ArffAttribute read(int number, ArffLine line) {
    String name = line.word("the attribute's name");
    Set<String> categories = new LinkedHashSet<>();
    Role kind = line.takes('{') ? Role.CATEGORY : kind(name, line);
    while (kind == Role.CATEGORY && !line.takes('}')) {
      categories.add(line.word("the } after the values"));
    }
    Optional<SimpleDateFormat> dates =
        kind == Role.DATE && !line.atEnd() && !line.sees('{')
            ? Optional.of(dateFormat(line))
            : Optional.empty();
    if (kind != Role.NUMBER) { // A range may follow a numeric type, and means nothing.
      line.takesWeight();
      line.requireEnd();
    }
    return new ArffAttribute(new Column(number, name, kind), categories, dates);
  }

  /** Reads the next value of a row as a cell. */
  String cell(ArffLine line) {
    if (line.takes("?")) {
      return "";
    }
    String value = line.word("a value");
    if (column.role() == Role.CATEGORY && !categories.contains(value)) {
      throw line.fault(
          "%s is not among the declared values of %s; add it there, or correct the row",
          Refusal.quote(value), Refusal.quote(column.heading()));
    }
    return dates.isPresent() ? date(value, dates.get(), line) : value;
  }

  /** Returns the cell that a sparse row means by leaving this attribute out. */
  String zero() {
    return switch (column.role()) {
      case NUMBER -> "0";
      case CATEGORY -> categories.isEmpty() ? "" : categories.iterator().next();
      default -> "";
    };
  }

  private static Role kind(String name, ArffLine line) {
    String type = line.word("the attribute's type");
    return switch (type.toLowerCase(Locale.ROOT).replaceFirst("\\[.*", "")) {
      case "numeric", "real", "integer" -> Role.NUMBER;
      case "string" -> Role.TEXT;
      case "date" -> Role.DATE;
      case "relational" ->
          throw line.fault(
              "%s is a relational attribute, which holds a table in each cell; flatten it to"
                  + " ordinary attributes",
              Refusal.quote(name));
      default ->
          throw line.fault(
              "%s is no type of ARFF; if it is part of the name, put the name in quotes",
              Refusal.quote(type));
    };
  }

  private static SimpleDateFormat dateFormat(ArffLine line) {
    String pattern = line.word("the date format");
    try {
      SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
      format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
      format.setLenient(false);
      return format;
    } catch (IllegalArgumentException e) {
      throw line.fault("%s is no date format; write it as in yyyy-MM-dd", Refusal.quote(pattern));
    }
  }

  private static String date(String value, SimpleDateFormat format, ArffLine line) {
    ParsePosition end = new ParsePosition(0);
    Date date = format.parse(value, end);
    if (date == null || end.getIndex() < value.length()) {
      throw line.fault(
          "%s is no date of the declared form %s; correct it",
          Refusal.quote(value), Refusal.quote(format.toPattern()));
    }
    return Dates.text(LocalDateTime.ofInstant(date.toInstant(), ZoneOffset.UTC));
  }
}
