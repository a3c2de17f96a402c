package dev.lra.tools.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The folder of a report, in which the user may keep other files. A report lists its own with their
 * hashes, so that the next one replaces or removes exactly those that nobody has changed.
 */
record ReportFolder(Path folder) {
  private static final String LIST = ".report-files";

  /** Puts these files, by their paths from the folder, in place of an earlier report's. */
  void replace(Map<String, byte[]> files, boolean overwrite) throws IOException {
    Set<String> listed = new TreeSet<>(text(LIST).lines().toList());
    Set<String> earlier = new TreeSet<>();
    for (String name : present()) {
      boolean isOurs = listed.isEmpty() ? isUnlisted(name) : isListed(name, listed);
      if (isOurs) {
        earlier.add(name);
      } else if (files.containsKey(name) && !overwrite) {
        throw new DataException(
            folder.resolve(name)
                + " is not as a report left it; move it away, or add --overwrite to replace it.");
      }
    }
    Set<String> lines = new TreeSet<>();
    files.forEach((name, bytes) -> lines.add(line(name, bytes)));
    // Both reports are listed until the new one is whole, so that an interruption strands no file.
    Set<String> both = new TreeSet<>(lines);
    for (String name : earlier) {
      both.add(line(name, Files.readAllBytes(folder.resolve(name))));
    }
    Files.createDirectories(folder);
    AtomicFile.write(folder.resolve(LIST), String.join("\n", both) + "\n");
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.toAbsolutePath().getParent());
      AtomicFile.write(path, out -> out.write(file.getValue()));
      earlier.remove(file.getKey());
    }
    for (String stale : earlier) {
      Files.delete(folder.resolve(stale));
    }
    AtomicFile.write(folder.resolve(LIST), String.join("\n", lines) + "\n");
  }

  /** Returns the files that are where a report puts its own. */
  private Set<String> present() throws IOException {
    Set<String> names = new TreeSet<>();
    for (String part : List.of("", "csv/", "latex/", "svg/")) {
      if (Files.isDirectory(folder.resolve(part))) {
        try (Stream<Path> files = Files.list(folder.resolve(part))) {
          files.filter(Files::isRegularFile).forEach(file -> names.add(part + file.getFileName()));
        }
      }
    }
    return names;
  }

  private boolean isListed(String name, Set<String> listed) throws IOException {
    return listed.stream().anyMatch(line -> line.endsWith("  " + name))
        && listed.contains(line(name, Files.readAllBytes(folder.resolve(name))));
  }

  /** The page of a fit has no list, nor has a stored report. Their content tells their files. */
  private boolean isUnlisted(String name) throws IOException {
    String stem = name.replaceFirst(".*/", "").replaceFirst("\\.\\w+$", "");
    if (name.equals(stem + ".png") || name.equals("svg/" + stem + ".svg")) {
      byte[] picture = text(stem + ".png").getBytes(ISO_8859_1);
      String shown = "base64," + Base64.getEncoder().encodeToString(picture) + "\"";
      return isUnlisted(Page.HTML) && text(Page.HTML).contains(shown);
    } else if (name.equals("csv/" + stem + ".csv") || name.equals("latex/" + stem + ".tex")) {
      return isUnlisted(Page.MARKDOWN)
          && Files.exists(folder.resolve("csv/" + stem + ".csv"))
          && text("latex/" + stem + ".tex").startsWith("% ");
    }
    return switch (name) {
      case Page.HTML -> text(name).contains("<title>Local Representation Alignment: report<");
      case Page.MARKDOWN -> isUnlisted(Page.HTML) && text(name).startsWith("# Tables\n");
      case "summary.csv" -> isUnlisted(Page.HTML) && text(name).startsWith("table,data,row,");
      default -> false;
    };
  }

  /** Returns a character for each byte of a file, and nothing if there is no such file. */
  private String text(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1) : "";
  }

  /** Returns a line of the list, as {@code sha256sum} writes it. */
  private static String line(String name, byte[] content) {
    return Sha256.of(content) + "  " + name;
  }
}
