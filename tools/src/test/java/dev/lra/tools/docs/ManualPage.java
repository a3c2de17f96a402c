package dev.lra.tools.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file of the manual. docs/architecture.md states what is checked of it. */
record ManualPage(Path file, String text) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path RELEASED = ROOT.resolve("tools/src/test/resources/released-docs");

  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```([^\\n]*)\\n(.*?)^ *```$");
  private static final Pattern SPAN = Pattern.compile("`([^`]+)`");

  /** A fenced block, and the words after its opening fence. */
  record Block(String kind, String text) {}

  /** Returns the README and every page under docs/. */
  static List<ManualPage> all() {
    List<Path> files = new ArrayList<>(filesUnder(ROOT.resolve("docs"), ".md"));
    Stream.of(ROOT.resolve("README.md")).filter(Files::exists).forEach(files::add);
    return files.stream().map(ManualPage::read).toList();
  }

  static ManualPage read(Path file) {
    return new ManualPage(file, textOf(file));
  }

  /** Returns a page that is on no disk, to show that a check can fail. */
  static ManualPage of(String text) {
    return new ManualPage(ROOT.resolve("docs/made-up.md"), text);
  }

  static List<Path> filesUnder(Path folder, String ending) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String textOf(Path file) {
    try {
      return Files.readString(file).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the lines without their indentation, each between two line ends. */
  static String unindented(String text) {
    return "\n" + String.join("\n", text.lines().map(String::strip).toList()) + "\n";
  }

  List<Block> blocks() {
    return BLOCK.matcher(text).results().map(m -> new Block(m.group(1), m.group(2))).toList();
  }

  /** Returns the text outside the blocks. */
  String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  /** Returns what the prose has between backticks. */
  List<String> spans() {
    return SPAN.matcher(prose()).results().map(m -> m.group(1).replace('\n', ' ')).toList();
  }

  String proseWithoutSpans() {
    return SPAN.matcher(prose()).replaceAll("code");
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }
}
