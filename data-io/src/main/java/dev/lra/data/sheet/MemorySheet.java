package dev.lra.data.sheet;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.DataException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Java objects as the cells of a table, so that they are read as a file would be. */
public record MemorySheet(List<Column> columns, List<List<String>> rows) implements Sheet {
  /** What messages call data in memory. */
  public static final String NAME = "the data in memory";

  /** Puts column_2 before column_10, since a model without headings takes columns by position. */
  private static final Comparator<String> BY_NUMBER =
      Comparator.comparing((String heading) -> heading.replaceFirst("\\d+$", ""))
          .thenComparing(String::length)
          .thenComparing(Comparator.naturalOrder());

  /** Makes a row of each map. Unless a map keeps an order, its keys are sorted. */
  public static MemorySheet ofMaps(List<? extends Map<String, ?>> maps) {
    Map<String, Column> columns = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (Map<String, ?> map : maps) {
      String[] cells = new String[columns.size() + map.size()];
      Arrays.fill(cells, "");
      if (!(map instanceof LinkedHashMap) && !columns.keySet().containsAll(map.keySet())) {
        map.keySet().stream().sorted(BY_NUMBER).forEach(heading -> place(heading, null, columns));
      }
      map.forEach((heading, value) -> cells[place(heading, value, columns)] = cell(value));
      rows.add(Arrays.asList(cells).subList(0, columns.size()));
    }
    return new MemorySheet(List.copyOf(columns.values()), rows);
  }

  /** Makes a row of each record, with a column for each component. */
  public static MemorySheet ofRecords(List<? extends Record> records) {
    List<Map<String, @Nullable Object>> maps = new ArrayList<>();
    Map<Class<?>, RecordComponent[]> components = new HashMap<>();
    for (Record record : records) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (RecordComponent component :
          components.computeIfAbsent(record.getClass(), Class::getRecordComponents)) {
        map.put(component.getName(), valueOf(component, record));
      }
      maps.add(map);
    }
    return ofMaps(maps);
  }

  /** Returns a value as the text of a cell. Null and an empty {@code Optional} are missing. */
  public static String cell(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return cell(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      return cell(optional.orElse(Double.NaN));
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? cell(optional.getAsInt()) : "";
    }
    String text = value == null ? "" : value.toString();
    return text.equals("NaN") ? "" : text.strip();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void read(Predicate<Row> visitor) {
    for (int i = 0; i < rows.size(); i++) {
      if (!visitor.test(new Row(i + 1L, rows.get(i)))) {
        return;
      }
    }
  }

  /** Returns the place of a heading, and adds its column if it is new. Constants are categories. */
  private static int place(String heading, @Nullable Object value, Map<String, Column> columns) {
    Column column =
        columns.computeIfAbsent(heading, h -> new Column(columns.size() + 1, h, Role.TEXT));
    if (value instanceof Enum) {
      columns.put(heading, new Column(column.number(), heading, Role.CATEGORY));
    }
    return column.number() - 1;
  }

  private static @Nullable Object valueOf(RecordComponent component, Record record) {
    try {
      component.getAccessor().trySetAccessible();
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new DataException(
          "%s of %s cannot be read; open its package to dev.lra.data, or pass maps."
              .formatted(component.getName(), record.getClass().getName()),
          e);
    }
  }
}
