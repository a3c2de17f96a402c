package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.idxLabels;
import static dev.lra.data.Fixtures.put;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.lra.data.fetch.Addresses;
import dev.lra.data.fetch.Cache;
import dev.lra.data.fetch.Http;
import dev.lra.data.fetch.Proxies;
import dev.lra.data.fetch.Published;
import dev.lra.data.fetch.PublishedSets;
import dev.lra.data.fetch.Timer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every address here is that of the test's own server on loopback. */
class FetcherTest {
  private static final String NAME = "train-images-idx3-ubyte.gz";
  private static final byte[] FILE = gzip(idxImages());
  private static final List<Published> FILES =
      List.of(new Published(NAME, FILE.length, hash(FILE), hash(idxImages())));

  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private HttpServer server;
  private long arrived;
  private volatile long now;
  private volatile String retryAfter = "";
  private final List<Long> times = new CopyOnWriteArrayList<>();
  private final Timer timer =
      new Timer() {
        @Override
        public long millis() {
          return now;
        }

        @Override
        public void sleep(long millis) {
          now += millis;
        }
      };

  @TempDir Path cache;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
    threads.shutdownNow();
  }

  @ParameterizedTest
  @CsvSource({
    "good",
    "redirect",
    "flaky",
    "{name}",
    "shared",
    "signed?key=a%2Fb",
    "signed/?key=a%2Fb#top"
  })
  void fileArrivesWholeAndOnlyOnce(String mirror) throws IOException {
    assertThat(fetch(mirror).resolve(NAME)).hasBinaryContent(FILE);
    assertThat(arrived).isEqualTo(FILE.length);
    asked.clear();
    fetch(mirror);
    assertThat(asked).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "stall,stopped answering",
    "cut,cut off after 100 of",
    "page,a web page",
    "absent,404",
    "other,checksum",
    "loop,without end",
    "local,no http"
  })
  void nextMirrorTakesOverFromOneThatFails(String mirror, String reason) throws IOException {
    assertThat(fetch(mirror, "good").resolve(NAME)).hasBinaryContent(FILE);
    assertThat(failures).first().asString().contains(reason);
  }

  @Test
  void interruptedDownloadLeavesNothingInTheCache() {
    assertThatIOException()
        .isThrownBy(() -> fetch("cut", "page"))
        .withMessageContainingAll("No mirror gave " + NAME, "cut off", "Fetcher.copy");
    assertThat(asked).containsExactly("cut", "page", "cut", "cut");
    assertThat(cache.resolve("mnist")).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "3,3000,6000",
    "0,250,1250",
    "soon,250,1250",
    "'Sun, 06 Nov 1994 08:49:37 GMT',250,1250"
  })
  void busyMirrorIsAskedAgainWhenItAllows(String header, long second, long third)
      throws IOException {
    retryAfter = header;
    assertThat(fetch("busy").resolve(NAME)).hasBinaryContent(FILE);
    assertThat(times).containsExactly(0L, second, third);
  }

  @Test
  void otherMirrorIsAskedWithoutWaitingForABusyOne() throws IOException {
    retryAfter = "60";
    fetch("busy", "good");
    assertThat(times).containsExactly(0L, 0L);
    assertThat(failures).singleElement().asString().contains("429", "pause of 60 s");
  }

  @Test
  void mirrorThatAsksForHoursIsGivenUpWithoutShowingItsQuery() {
    retryAfter = "7200";
    assertThatIOException()
        .isThrownBy(() -> fetch("busy?key=secret"))
        .withMessageContaining("again in 7200 s")
        .withMessageNotContaining("secret");
    assertThat(times).containsExactly(0L);
  }

  /** The JDK's server sets its own Date, so this one is a plain socket. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sun, 06 Nov 1994 08:49:37 GMT",
        "Sunday, 06-Nov-94 08:49:37 GMT",
        "Sun Nov  6 08:49:37 1994"
      })
  void dateToRetryAtIsTakenByTheServersClock(String date) throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, server.getAddress().getAddress())) {
      String answer =
          "HTTP/1.1 302 Found\r\nDate: Sun, 06 Nov 1994 08:49:30 GMT\r\nRetry-After: %s\r\nLocation: %s\r\n\r\n"
              .formatted(date, address("good/" + NAME));
      threads.submit(
          () -> {
            try (Socket client = socket.accept()) {
              new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                  .lines()
                  .anyMatch(String::isEmpty);
              client.getOutputStream().write(answer.getBytes(UTF_8));
            }
            return null;
          });
      Http http = new Http(Duration.ofSeconds(10), address -> Optional.empty(), timer);
      assertThat(http.get(URI.create("http://127.0.0.1:" + socket.getLocalPort()), count -> {}))
          .isEqualTo(FILE);
    }
    assertThat(times).containsExactly(7000L);
  }

  /** Nothing is fetched here. Most cases are those of RFC 3986, section 5.4. */
  @ParameterizedTest
  @CsvSource({
    "?y, http://a/b/c/d;p?y",
    "'', http://a/b/c/d;p?q",
    "'#s', http://a/b/c/d;p?q",
    "g, http://a/b/c/g",
    "//g, http://g",
    "., http://a/b/c/",
    "../.., http://a/",
    "../../../g, http://a/g",
    "/./g, http://a/g",
    "g;x=1/../y, http://a/b/c/y",
    "g?y/../x, http://a/b/c/g?y/../x",
    "g//h, http://a/b/c/g//h",
    "HTTPS://b/my file, https://b/my%20file"
  })
  void locationIsResolvedAsTheStandardSays(String location, String target) {
    assertThat(Addresses.resolve(URI.create("http://a/b/c/d;p?q"), location).orElseThrow())
        .hasToString(target);
  }

  @Test
  void proxyThatWantsTlsIsRefusedWithoutShowingItsPassword() {
    Proxies proxies = new Proxies(Map.of("https_proxy", "https://ann:secret@a.test"));
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> proxies.choose(URI.create("https://data.test/")))
        .withMessageContaining("starts with https://")
        .withMessageNotContaining("secret");
  }

  @Test
  void damagedFileInTheCacheIsFetchedAgain() throws IOException {
    Path file = put(cache, "mnist/" + NAME, Arrays.copyOf(FILE, 500));
    fetch("good");
    assertThat(file).hasBinaryContent(FILE);
  }

  @Test
  void usersCopyIsTakenEvenUnpackedButNeverAnotherSet(@TempDir Path from) throws IOException {
    put(from, "raw/train-images.idx3-ubyte", idxLabels());
    assertRefused(
        () -> fetcher("good").copy(KnownSet.MNIST, FILES, from), "lacks " + NAME, "checksum");
    assertThat(cache).isEmptyDirectory();
    put(from, "raw/train-images.idx3-ubyte", idxImages());
    assertThat(fetcher("good").copy(KnownSet.MNIST, FILES, from).resolve(NAME))
        .hasBinaryContent(idxImages());
    assertThat(asked).isEmpty();
  }

  @Test
  void requestGoesThroughTheProxyWithItsPassword() throws IOException {
    URI proxy = URI.create(address("").replace("//", "//ann:secret@"));
    Http http = new Http(Duration.ofSeconds(10), address -> Optional.of(proxy), timer);
    assertThat(http.get(URI.create(address("proxied/" + NAME)), count -> {})).isEqualTo(FILE);
  }

  @Test
  void proxyVariablesAreReadAsOtherToolsReadThem() {
    Proxies proxies =
        new Proxies(
            Map.of(
                "HTTPS_PROXY",
                "a.test:1",
                "http_proxy",
                "http://b.test:2",
                "no_proxy",
                "x, .lab.test"));
    assertThat(proxies.choose(URI.create("https://data.test/")))
        .contains(URI.create("http://a.test:1"));
    assertThat(proxies.choose(URI.create("http://slab.test/")))
        .contains(URI.create("http://b.test:2"));
    assertThat(proxies.choose(URI.create("http://files.lab.test/"))).isEmpty();
    assertThat(proxies.choose(URI.create("http://127.0.0.1:8/"))).isEmpty();
  }

  @Test
  void cacheIsThePlatformsUsualFolder() {
    String home = cache.toString();
    assertThat(Cache.folder(Map.of(), "Linux", home)).isEqualTo(cache.resolve(".cache/lra"));
    assertThat(Cache.folder(Map.of("XDG_CACHE_HOME", home), "Linux", "h"))
        .isEqualTo(cache.resolve("lra"));
    assertThat(Cache.folder(Map.of(), "Mac OS X", home))
        .isEqualTo(cache.resolve("Library/Caches/lra"));
    assertThat(Cache.folder(Map.of("LOCALAPPDATA", home), "Windows 11", "h"))
        .isEqualTo(cache.resolve("lra/Cache"));
    assertThat(Cache.folder(Map.of("LRA_CACHE", home), "Linux", "h")).isEqualTo(cache);
  }

  @ParameterizedTest
  @CsvSource({"FASHION", "MNIST", "KMNIST"})
  void everySetHasItsFourPublishedFiles(KnownSet set) {
    assertThat(PublishedSets.files(set.toString()))
        .extracting(Published::name)
        .isEqualTo(KnownSet.FILES);
  }

  private Path fetch(String... mirrors) throws IOException {
    return fetcher(mirrors)
        .fetch(
            KnownSet.MNIST,
            FILES,
            new Fetcher.Listener() {
              @Override
              public void progress(String file, long bytes, long total) {
                arrived = bytes;
              }

              @Override
              public void failed(String sentence) {
                failures.add(sentence);
              }
            },
            timer);
  }

  private Fetcher fetcher(String... mirrors) {
    Duration timeout = Duration.ofMillis(mirrors[0].equals("stall") ? 500 : 10_000);
    return new Fetcher(cache, Stream.of(mirrors).map(this::address).toList(), timeout);
  }

  private String address(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path;
  }

  private void serve(HttpExchange exchange) throws IOException {
    String mirror = exchange.getRequestURI().getPath().split("/")[1];
    String query = String.valueOf(exchange.getRequestURI().getRawQuery());
    boolean rightFile = exchange.getRequestURI().getPath().equals("/" + mirror + "/" + NAME);
    asked.add(mirror);
    times.add(now);
    switch (mirror) {
      case "good", "mnist" -> send(exchange, 200, FILE);
      case "flaky" -> send(exchange, asked.size() == 1 ? 503 : 200, FILE);
      case "redirect" -> redirect(exchange, "/good/" + NAME);
      case "signed" -> send(exchange, rightFile && query.equals("key=a%2Fb") ? 200 : 403, FILE);
      case "shared" -> {
        if (query.equals("dl=1")) {
          send(exchange, rightFile ? 200 : 404, FILE);
        } else {
          redirect(exchange, "?dl=1");
        }
      }
      case "busy" -> {
        exchange.getResponseHeaders().add("Retry-After", retryAfter);
        send(exchange, asked.size() < 3 ? 429 : 200, FILE);
      }
      case "loop" -> redirect(exchange, NAME);
      case "local" -> redirect(exchange, cache.resolve("nothing").toUri().toString());
      case "page" -> send(exchange, 200, "<html>Sign in</html>".getBytes(UTF_8));
      case "other" -> send(exchange, 200, gzip(idxLabels()));
      case "proxied" -> {
        String login = "Basic " + Base64.getEncoder().encodeToString("ann:secret".getBytes(UTF_8));
        exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
        boolean known = login.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"));
        send(exchange, known && exchange.getRequestURI().isAbsolute() ? 200 : 407, FILE);
      }
      case "stall", "cut" -> {
        exchange.sendResponseHeaders(200, FILE.length);
        exchange.getResponseBody().write(FILE, 0, 100);
        exchange.getResponseBody().flush();
        if (mirror.equals("cut")) {
          throw new IOException("The server drops the connection");
        }
      }
      default -> send(exchange, 404, new byte[1]);
    }
  }

  private static void redirect(HttpExchange exchange, String location) throws IOException {
    exchange.getResponseHeaders().add("Location", location);
    send(exchange, 302, new byte[1]);
  }

  private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private static String hash(byte[] bytes) {
    return Sha256.of(bytes);
  }
}
