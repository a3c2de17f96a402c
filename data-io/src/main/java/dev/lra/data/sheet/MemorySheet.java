package dev.lra.data.sheet;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.DataException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Java objects as the cells of a table, so that they are read as a file would be. */
public record MemorySheet(List<Column> columns, List<List<String>> rows) implements Sheet {
  /** What messages call data in memory. */
  public static final String NAME = "the data in memory";

  /** Makes a row of each map. Unless a map keeps an order, its keys are sorted. */
  public static MemorySheet ofMaps(List<? extends Map<String, ?>> maps) {
    Set<String> headings = new LinkedHashSet<>();
    for (Map<String, ?> map : maps) {
      headings.addAll(map instanceof LinkedHashMap ? map.keySet() : new TreeSet<>(map.keySet()));
    }
    List<Column> columns = new ArrayList<>();
    for (String heading : headings) {
      boolean constants = maps.stream().anyMatch(map -> map.get(heading) instanceof Enum);
      columns.add(new Column(columns.size() + 1, heading, constants ? Role.CATEGORY : Role.TEXT));
    }
    return new MemorySheet(
        columns,
        maps.stream().map(map -> headings.stream().map(h -> cell(map.get(h))).toList()).toList());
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
    return value == null || value.toString().equals("NaN") ? "" : value.toString().strip();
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
