package dev.lra.tools.data;

import dev.lra.data.DataException;
import dev.lra.data.Fetcher;
import dev.lra.data.KnownSet;
import dev.lra.tools.flags.Subcommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lra data fetch}: the only command that opens a network connection. */
@Command(
    name = "fetch",
    description = "Bring a known data set into the cache, so that --data finds it by name.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lra data fetch fashion",
      "  lra data fetch mnist --from ~/Downloads/MNIST",
      "",
      "LRA_CACHE moves the cache. https_proxy, http_proxy and no_proxy apply."
    })
final class FetchCommand extends Subcommand {
  private static final Pattern PROXY =
      Pattern.compile("(?:http://)?(?:[^/]*@)?([\\w.-]+)(?::(\\d{1,5}))?/?");

  @Parameters(paramLabel = "NAME", description = "fashion, mnist or kmnist.")
  private String name = "";

  @Option(
      names = "--mirror",
      paramLabel = "URL",
      description = "A folder with the four files; may repeat (default: LRA_MIRROR, or built in).")
  private List<String> mirrors = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "FOLDER",
      description = "Take a copy that you already have, and download nothing.")
  private @Nullable Path from;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long a server may be silent (default: ${DEFAULT-VALUE}).")
  private int timeout = 20;

  @Override
  protected void run() throws IOException {
    KnownSet set =
        KnownSet.named(name)
            .orElseThrow(
                () ->
                    new DataException(
                        "'" + name + "' is no known set; give fashion, mnist or kmnist."));
    if (from != null && !mirrors.isEmpty()) {
      throw new DataException("--from downloads nothing, so it takes no --mirror; give only one.");
    }
    Fetcher standard = Fetcher.standard();
    Fetcher fetcher =
        new Fetcher(
            standard.cache(),
            mirrors.isEmpty() ? standard.mirrors() : mirrors,
            Duration.ofSeconds(timeout));
    proxyProperties(System.getenv()).forEach(System.getProperties()::putIfAbsent);
    Path folder = from == null ? fetcher.fetch(set, new Progress(err())) : fetcher.copy(set, from);
    out()
        .printf(
            "%s is in %s, with its published checksums. Use it with --data %s.%n",
            set.title(), folder, set);
  }

  /** Returns the usual proxy variables as the properties that Java reads in their place. */
  static Map<String, String> proxyProperties(Map<String, String> environment) {
    Map<String, String> variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    variables.putAll(environment);
    Map<String, String> properties = new HashMap<>();
    for (String scheme : List.of("http", "https")) {
      Matcher proxy = PROXY.matcher(variables.getOrDefault(scheme + "_proxy", "").strip());
      if (proxy.matches()) {
        properties.put(scheme + ".proxyHost", proxy.group(1));
        properties.put(scheme + ".proxyPort", Objects.requireNonNullElse(proxy.group(2), "80"));
      }
    }
    String exempt =
        variables
            .getOrDefault("no_proxy", "")
            .replaceAll("[\\s,]*(?:\\*?\\.)?([^\\s,]+)[\\s,]*", "|$1|*.$1");
    properties.put("http.nonProxyHosts", "localhost|127.*|[::1]" + exempt);
    return properties;
  }

  /** A line for each quarter of a large file, and one for a small file. */
  private static final class Progress implements Fetcher.Listener {
    private static final long LARGE = 1 << 20;

    private final PrintWriter err;
    private String shown = "";

    Progress(PrintWriter err) {
      this.err = err;
    }

    @Override
    public void progress(String file, long bytes, long total) {
      int steps = total > LARGE ? 4 : 1;
      long percent = Math.min(steps, steps * bytes / total) * 100 / steps;
      String line = file + ": " + percent + "% of " + total / 1000 + " kB";
      if (!line.equals(shown) && (percent > 0 || total > LARGE)) {
        shown = line;
        err.println(line);
      }
    }

    @Override
    public void failed(String sentence) {
      err.println(sentence);
    }
  }
}
