package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.idxLabels;
import static dev.lra.data.Fixtures.put;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.lra.data.fetch.Cache;
import dev.lra.data.fetch.Published;
import dev.lra.data.fetch.PublishedSet;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
  private volatile long arrived;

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
  @CsvSource({"good", "redirect", "{name}", "signed?key=a%2Fb", "signed/?key=a%2Fb#top"})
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
    "cut,received: 100",
    "page,a web page",
    "absent,404",
    "other,checksum",
    "loop,302",
    "local,local"
  })
  void nextMirrorTakesOverFromOneThatFails(String mirror, String reason) throws IOException {
    assertThat(fetch(mirror, "good").resolve(NAME)).hasBinaryContent(FILE);
    assertThat(failures).first().asString().contains(reason);
  }

  @Test
  void interruptedDownloadLeavesNothingInTheCache() {
    assertThatIOException()
        .isThrownBy(() -> fetch("cut", "page"))
        .withMessageContainingAll("No mirror gave " + NAME, "a web page", "Fetcher.copy");
    assertThat(asked).containsExactly("cut", "page");
    assertThat(cache.resolve("mnist")).isEmptyDirectory();
  }

  @Test
  void failureDoesNotShowTheQuery() {
    assertThatIOException()
        .isThrownBy(() -> fetch("absent?key=secret"))
        .withMessageContaining("404")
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
    assertThat(PublishedSet.named(set.toString()).files())
        .extracting(Published::name)
        .containsExactly(
            "train-images-idx3-ubyte.gz",
            "train-labels-idx1-ubyte.gz",
            "t10k-images-idx3-ubyte.gz",
            "t10k-labels-idx1-ubyte.gz");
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
            });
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

    switch (mirror) {
      case "good", "mnist" -> send(exchange, 200, FILE);

      case "redirect" -> redirect(exchange, "/good/" + NAME);
      case "signed" -> send(exchange, rightFile && query.equals("key=a%2Fb") ? 200 : 403, FILE);

      case "loop" -> redirect(exchange, NAME);
      case "local" -> redirect(exchange, cache.resolve("nothing").toUri().toString());
      case "page" -> send(exchange, 200, "<html>Sign in</html>".getBytes(UTF_8));
      case "other" -> send(exchange, 200, gzip(idxLabels()));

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
