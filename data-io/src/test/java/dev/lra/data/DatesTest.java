package dev.lra.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class DatesTest extends TableFixtures {
  private static final LocalDateTime START = LocalDateTime.of(2021, 3, 1, 0, 0);

  @Test
  void aDateGivesThePartsThatVary() throws IOException {
    assertThat(cycles(row -> START.plusHours(row))).containsExactly(Cycle.HOUR);
    assertThat(cycles(row -> START.plusDays(row))).containsExactly(Cycle.WEEKDAY);
    assertThat(cycles(row -> START.plusWeeks(row))).containsExactly(Cycle.SEASON);
    assertThat(cycles(row -> START.plusHours(200L * row))).containsExactly(Cycle.values());
    assertThat(roles(dated(row -> START))).startsWith("date");
    assertThat(roles(dated(row -> row == 9 ? "soon" : START.plusDays(row)))).startsWith("date");
  }

  @Test
  void theHourIsThatOfTheClockAndComesRoundAgain() throws IOException {
    Encoding model = model(dated(row -> START.plusHours(row)));
    for (String six : List.of("2030-07-09 06:00", "2030-07-10T06:00+09:00", "9 Jul 1950 6:00 am")) {
      // The sine and the cosine of a quarter, a half and three quarters of a turn
      assertThat(Arrays.copyOf(inputsOf(model, six), 6))
          .containsExactly(new float[] {1, 0, 0, -1, -1, 0}, within(1e-5f));
    }
    assertThat(Arrays.copyOf(inputsOf(model, "NA"), 6)).containsOnly(0);
  }

  @Test
  void aDayIsTheSameHoweverItIsWritten() throws IOException {
    Encoding model = model(dated(row -> LocalDate.of(2021, 3, 1).plusDays(9L * row)));
    for (String day : List.of("31/01/2024", "Jan 31, 2024", "20240131", "45322")) {
      assertThat(inputsOf(model, day)).isEqualTo(inputsOf(model, "2024-01-31"));
    }
    assertThatThrownBy(() -> inputsOf(model, "01/02/2024")).hasMessageContaining("either way");
    assertThatThrownBy(() -> inputsOf(model, "soon")).hasMessageContaining("no date");
  }

  @Test
  void trainingSettlesTheOrderOfDayAndMonthForEveryLaterRow() throws IOException {
    for (String form : List.of("dd/MM/yyyy", "MM/dd/yyyy")) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern(form);
      // On the first of each month, only the gaps between the dates tell.
      for (DataSet data :
          List.of(
              dated(row -> START.plusDays(row).format(format)),
              dated(row -> START.plusMonths(row).format(format)))) {
        Encoding model = model(data);
        assertThat(notes(data)).contains(form.startsWith("d") ? "day first" : "month first");
        assertThat(inputsOf(model, LocalDate.of(2024, 2, 5).format(format)))
            .isEqualTo(inputsOf(model, "2024-02-05"));
        String swapped = form.startsWith("d") ? "02/25/2024" : "25/02/2024";
        assertThatThrownBy(() -> inputsOf(model, swapped))
            .hasMessageContaining("order of training");
      }
    }
  }

  private DataSet dated(IntFunction<Object> date) throws IOException {
    return read(table("when,width,label", 60, row -> date.apply(row) + measured(row)));
  }

  private List<Cycle> cycles(IntFunction<Object> date) throws IOException {
    return ((Feature.Calendar) model(dated(date)).inputs().get(0)).cycles();
  }

  private float[] inputsOf(Encoding model, String date) throws IOException {
    return inputs(model, readFor(model, "when,width\n\"" + date + "\",1.5\n"));
  }
}
