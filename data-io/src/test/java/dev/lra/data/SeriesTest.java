package dev.lra.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.source.Source;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables of these tests, a bar ends a line. */
class SeriesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Month,v|2023-10,1|2023-11,2|2023-12,3 # 1 month # 2024-01 # 12",
        "date,v|2023-12-31,1|2024-01-31,2|2024-02-29,3 # 1 month # 2024-03-31 # 12",
        "date,v|01/11/2023,1|01/12/2023,2|01/01/2024,3 # 1 month # 2024-02-01 # 12",
        "year,month,v|2023,Oct,1|2023,Nov,2|2023,Dec,3 # 1 month # 2024-01-01 # 12",
        "period,v|2023 Q2,1|2023 Q3,2|2023 Q4,3 # 3 months # 2024-01-01 # 4",
        "year,quarter,v|2023,2,1|2023,3,2|2023,4,3 # 3 months # 2024-01-01 # 4",
        "year,v|2021,1|2022,2|2023,3 # 12 months # 2024 # 0",
        "year,month,day,v|2024,2,27,1|2024,2,28,2|2024,2,29,3 # 1 day # 2024-03-01 # 7",
        "date,v|20240226,1|20240227,2|20240228,3 # 1 day # 2024-02-29 # 7",
        "time,v|20240226,1|20240227,2|20240228,3 # 1 day # 2024-02-29 # 7",
        "Order Date,v|45348,1|45349,2|45350,3 # 1 day # 2024-02-29 # 7",
        "date,v|2024-01-01,1|2024-01-29,2|2024-02-26,3 # 28 days # 2024-03-25 # 13",
        "date,hour,v|2024-01-01,22,1|2024-01-01,23,2|2024-01-02,0,3 # 1 hour # 2024-01-02 01:00:00 # 24",
        "at,v|2024-10-27T01:00+02:00,1|2024-10-27T02:00+02:00,2|2024-10-27T02:00+01:00,3 # 1 hour # 2024-10-27 03:00:00 # 24"
      })
  void datesGiveTheStepTheNextDateAndTheSeason(String table, String step, String next, int season) {
    Series series = read(table);
    Timeline dates = series.timeline().orElseThrow();
    assertThat(series.tracks().get(0).values()).isDeepEqualTo(new double[][] {{1, 2, 3}});
    assertThat(dates.step()).isEqualTo(step);
    assertThat(dates.date(3)).isEqualTo(next);
    assertThat(dates.seasons().stream().findFirst().orElse(0.0).intValue()).isEqualTo(season);
  }

  @Test
  void absentDatesAndEmptyCellsAreUnknownAndEmptyLastRowsAreStillToCome() {
    Series series = read("date,v|2024-01-01,1|2024-01-02,|2024-01-04,4|2024-01-05,5|2024-01-06,");
    assertThat(series.tracks().get(0).values()[0]).containsExactly(1, Double.NaN, Double.NaN, 4, 5);
    assertThat(series.notes().toString()).contains("2 absent or empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "step,v|1,1|2,2|4,4|5,5|6,6",
        "time,v|2.5,6|2.0,5|1.5,4|0.5,2|0.0,1",
        "time,v|40,4|10,1|60,6|20,2|50,5",
        "time,v|45348,1|45349,2|45351,4|45352,5|45353,6",
        "time,v|10:00,1|10:15,2|10:45,4|11:00,5|11:15,6",
        "timestamp,v|1704067200,1|1704067261,2|1704067380,4|1704067439,5|1704067500,6"
      })
  void timesThatAreNumbersOrderTheRowsAndShowAnAbsentStep(String table) {
    Series series = read(table);
    assertThat(series.tracks().get(0).values()[0]).containsExactly(1, 2, Double.NaN, 4, 5, 6);
    assertThat(series.notes().toString()).contains("1 absent").doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "month,v|202311,1|202312,2|202401,3|202402,4 # so each row is one step",
        "time,v|0,1|1,2|2.5,3|3.5,4 # so each row is one step",
        "day,v|3,1|4,2|1,3|2,4 # so each row is one step",
        "time,v|0,1|n/a,2|2,3|4,4 # so each row is one step",
        "time,v,remarks|0,1,checked|1,2,|2,3,|3,4,late # ('remarks') holds no numbers",
        "month,v|1,1|2,2|1,3|2,4 # was left out",
        "time,v|45348,1|45349,2|45350,3|45351,4 # if they are dates, head it 'date'"
      })
  void numbersThatLeaveTheStepsInDoubtKeepTheRowsAsTheyAre(String table, String note) {
    Series series = read(table);
    assertThat(series.tracks().get(0).values()[0]).containsExactly(1, 2, 3, 4);
    assertThat(series.notes().toString()).contains(note);
  }

  @Test
  void aDayOfTheWeekThatNeverHasARowIsNoStep() {
    String rows =
        LocalDate.of(2024, 1, 3)
            .datesUntil(LocalDate.of(2024, 2, 3))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .map(day -> "|" + day + ",1.5")
            .collect(Collectors.joining());
    Series series = read("date,v" + rows);
    assertThat(series.end()).isEqualTo(23);
    assertThat(series.date(23)).isEqualTo("2024-02-05");
    assertThat(series.timeline().orElseThrow().seasons()).startsWith(5.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "date,shop,v|2024-01-01,7,1|2024-01-01,9,3|2024-01-02,7,2|2024-01-02,9,4",
        "shop,date,v|7,2024-01-02,2|7,2024-01-01,1|9,2024-01-01,3|9,2024-01-02,4",
        "date,day,shop,v|2024-01-01,Mon,a,1|2024-01-01,Mon,b,3|2024-01-02,Tue,a,2|2024-01-02,Tue,b,4",
        "shop,step,v|a,1,1|a,2,2|b,1,3|b,2,4"
      })
  void stackedSeriesAreToldApart(String table) {
    Series series = read(table);
    assertThat(series.keys()).containsExactly("shop");
    assertThat(series.tracks())
        .extracting(Track::values)
        .containsExactly(new double[][] {{1, 2}}, new double[][] {{3, 4}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "date,v|2024-01-01,1|2024-01-02,2|2024-01-02,3 # two rows for 2024-01-02, rows 2 and 3",
        "date,v|2024-01-01,1|2024-01-02,2|2024-01-03,3|2204-01-04,4 # to 2204-01-04",
        "date,v|,-|2024-01-01,1|2024-01-02,2 # has '' in row 1",
        "date,v|2024-01-01,1|2024-02-30,2|2024-01-03,3 # '2024-02-30' in row 2"
      })
  void datesThatCannotBeStepsAreRefusedByName(String table, String message) {
    assertThatThrownBy(() -> read(table))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rowsInMemoryAreReadAsATableIs() {
    LocalDate day = LocalDate.of(2024, 1, 1);
    Series series =
        Series.ofMaps(
            List.of(Map.of("at", day.plusDays(1), "v", 123456789.5), Map.of("at", day, "v", 1)),
            Hints.NONE);
    assertThat(series.tracks().get(0).values()[0]).containsExactly(1, 123456789.5);
    assertThat(series.date(2)).isEqualTo("2024-01-03");
  }

  private static Series read(String table) {
    byte[] bytes = table.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    return Series.read(Source.of("table", bytes), Hints.NONE, List.of());
  }
}
