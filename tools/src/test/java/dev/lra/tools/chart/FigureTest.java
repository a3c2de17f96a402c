package dev.lra.tools.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.tools.chart.Axis.Spacing;
import dev.lra.tools.chart.Plot.Point;
import java.awt.image.BufferedImage;
import java.io.StringReader;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class FigureTest {
  @Test
  void anAxisHoldsAllItsValuesWithFewTicks() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double low = i % 7 == 0 ? 0 : Math.pow(10, random.nextDouble(-8, 8));
      double high = i % 5 == 0 ? low : low + Math.pow(10, random.nextDouble(-6, 36));
      DoubleSummaryStatistics values = DoubleStream.of(low, high).summaryStatistics();
      assertHolds(Axis.linear(values, 0), low, high);
      assertHolds(Axis.fitting(values), low, high);
    }
  }

  @Test
  void aLineIsDrawnInItsColourAndPointsThatAreNotFiniteAreDropped() {
    List<Point> points = List.of(new Point(1, 90), new Point(2, Double.NaN), new Point(3, 2));
    Plot series = new Plot("x".repeat(500), new Pen(0x123456, 0), points);
    BufferedImage image =
        new Figure("σ", 1, List.of(Panel.errors("title", "x", "y", List.of(series))))
            .draw()
            .toPixels();
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).filter(pixel -> pixel == 0xff123456).count())
        .isGreaterThan(image.getWidth());
  }

  @Test
  void aLogarithmicAxisHoldsAnyPositiveValues() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      double low = i % 3 == 0 ? 1 : Math.pow(10, random.nextDouble(-40, 8));
      double high = i % 5 == 0 ? low : low * Math.pow(10, random.nextDouble(0, 30));
      assertHolds(Axis.logarithmic(DoubleStream.of(low, high).summaryStatistics()), low, high);
    }
  }

  @Test
  void anErrorThatExplodesLeavesRoomForTheOthers() {
    assertThat(Axis.fitting(DoubleStream.of(1, 1e30).summaryStatistics()).share(1e6))
        .isGreaterThan(0.1);
  }

  @Test
  void sweptValuesGetTheScaleThatSpreadsThem() {
    assertThat(Axis.through(List.of("0.001", "0.01", "0.1")).share(0.01))
        .isCloseTo(0.5, within(1e-9));
    assertThat(Axis.through(List.of("1", "2", "3", "5")).share(3)).isEqualTo(0.5);
    assertThat(Axis.through(List.of("0", "0.0001", "0.01")).spacing()).isEqualTo(Spacing.NAMES);
    assertThat(Axis.through(List.of("1", "inf")).spacing()).isEqualTo(Spacing.NAMES);
  }

  @Test
  void anSvgIsWellFormedAndHoldsNamesAsTextAndTheBandAroundItsLine() throws Exception {
    String name = "</text><script>&\"σ 中";
    List<Point> points = List.of(new Point(0, 2, 2), new Point(1, 2, 2));
    Plot plot = new Plot(name + "\0", new Pen(0x123456, 0), points);
    String svg = new Figure(name, 1, List.of(Panel.lines("", "", "", List.of(plot)))).toSvg();

    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));

    assertThat(xml.getDocumentElement().getTextContent().lines()).contains(name, name + " ");
    XPath find = XPathFactory.newInstance().newXPath();
    String[] band = find.evaluate("//*[@fill='#123456'][@fill-opacity]/@d", xml).split("[ML ]");
    String[] line = find.evaluate("//*[@stroke='#123456']/@d", xml).split("[ML ]");
    double top = Double.parseDouble(band[2]);
    double bottom = Double.parseDouble(band[8]);
    assertThat(bottom - top).isGreaterThan(100);
    assertThat(Double.parseDouble(line[2])).isCloseTo((top + bottom) / 2, within(0.02));
  }

  private static void assertHolds(Axis axis, double low, double high) {
    List<Axis.Tick> ticks = axis.ticks();
    assertThat(ticks).hasSizeBetween(2, 14).extracting(Axis.Tick::value).isSorted();
    assertThat(ticks).allMatch(tick -> tick.label().length() < 20);
    assertThat(ticks.get(0).value()).isLessThanOrEqualTo(low);
    assertThat(ticks.get(ticks.size() - 1).value()).isGreaterThanOrEqualTo(high);
  }

  @Test
  void aLongNameKeepsItsEndAndAnUnknownCharacterIsABox() {
    String fitted = Lettering.fitted("a/very/long/path/seed-1", 10, 60);
    assertThat(fitted).startsWith("…").endsWith("seed-1");
    assertThat(Lettering.width(fitted, 10)).isLessThanOrEqualTo(60);
    assertThat(Lettering.outline("😀", 10).getBounds2D())
        .isEqualTo(Lettering.outline("□", 10).getBounds2D());
  }
}
