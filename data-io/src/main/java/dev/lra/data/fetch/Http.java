package dev.lra.data.fetch;

import dev.lra.data.io.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One download. It uses {@link HttpURLConnection}, whose time-out also covers a body that stalls.
 *
 * @param proxy the proxy for an address; with none, Java's own proxy properties apply
 */
public record Http(Duration timeout, Function<URI, Optional<URI>> proxy, Timer timer) {
  private static final int MOST_REDIRECTS = 8;
  private static final int MOST_BYTES = 64 << 20;
  private static final long LONGEST_WAIT_SECONDS = 120;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** A failure that asking again will not mend. */
  static final class Refused extends IOException {
    private static final long serialVersionUID = 1;

    Refused(String reason) {
      super(reason);
    }
  }

  /** A failure after which the server has asked for a pause. */
  static final class Busy extends IOException {
    private static final long serialVersionUID = 1;
    private final long millis;

    Busy(String reason, long seconds) {
      super(reason + (seconds > 0 ? " and asks for a pause of " + seconds + " s" : ""));
      this.millis = 1000 * seconds;
    }

    long millis() {
      return millis;
    }
  }

  static String reason(IOException failure) {
    if (failure instanceof SocketTimeoutException) {
      return "it stopped answering";
    } else if (failure instanceof UnknownHostException) {
      return "the host " + failure.getMessage() + " was not found";
    }
    return String.valueOf(failure.getMessage()).replaceAll("\\p{Cc}", "?");
  }

  public byte[] get(URI start, LongConsumer progress) throws IOException {
    URI address = start;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      HttpURLConnection connection = connect(address);
      try {
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_OK) {
          return body(connection, progress);
        } else if (!REDIRECTS.contains(status)) {
          String reason = "it answered with status " + status;
          boolean mayPass = status >= 500 || status == 408 || status == 429;
          throw mayPass ? new Busy(reason, pause(connection)) : new Refused(reason);
        }
        address = redirect(address, connection.getHeaderField("Location"));
        timer.sleep(1000 * pause(connection));
      } finally {
        connection.disconnect();
      }
    }
    throw new Refused("it redirects without end");
  }

  private HttpURLConnection connect(URI address) throws IOException {
    Optional<URI> via = proxy.apply(address);
    URL url = address.toURL();
    HttpURLConnection connection =
        (HttpURLConnection)
            (via.isEmpty() ? url.openConnection() : url.openConnection(route(via.get())));
    via.map(URI::getUserInfo)
        .ifPresent(login -> connection.setAuthenticator(new ProxyLogin(login)));
    connection.setConnectTimeout((int) timeout.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    connection.setInstanceFollowRedirects(false); // It would not follow from http to https.
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("User-Agent", "lra");
    return connection;
  }

  private static Proxy route(URI proxy) {
    boolean socks = !proxy.getScheme().equalsIgnoreCase("http");
    int port = proxy.getPort() >= 0 ? proxy.getPort() : socks ? 1080 : 80;
    return new Proxy(
        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, new InetSocketAddress(proxy.getHost(), port));
  }

  private static URI redirect(URI from, @Nullable String location) throws Refused {
    return Optional.ofNullable(location)
        .flatMap(reference -> Addresses.resolve(from, reference))
        .orElseThrow(() -> new Refused("it redirects to no http or https address"));
  }

  /** Returns the seconds of Retry-After. If that is a date, it is by the server's own clock. */
  private static long pause(HttpURLConnection connection) throws Refused {
    String asked = String.valueOf(connection.getHeaderField("Retry-After")).strip();
    long now = connection.getHeaderFieldDate("Date", System.currentTimeMillis());
    double seconds =
        asked.matches("\\d+")
            ? Double.parseDouble(asked)
            : Math.ceil((connection.getHeaderFieldDate("Retry-After", now) - now) / 1000.0);
    if (seconds > LONGEST_WAIT_SECONDS) {
      throw new Refused("it is busy, and asks to be tried again in " + (long) seconds + " s");
    }
    return Math.max(0, (long) seconds);
  }

  private static byte[] body(HttpURLConnection connection, LongConsumer progress)
      throws IOException {
    long announced = connection.getContentLengthLong();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (InputStream in = connection.getInputStream()) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        if (Math.max(announced, body.size() + count) > MOST_BYTES) {
          throw new Refused("it sends more than " + Limits.size(MOST_BYTES));
        }
        body.write(buffer, 0, count);
        progress.accept(body.size());
      }
    }
    if (body.size() < announced) {
      throw new IOException("it was cut off after " + body.size() + " of " + announced + " bytes");
    }
    return body.toByteArray();
  }

  /** Gives {@code user:password} to the proxy, and to no server behind it. */
  private static final class ProxyLogin extends Authenticator {
    private final String[] parts;

    ProxyLogin(String login) {
      this.parts = (login.contains(":") ? login : login + ":").split(":", 2);
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(parts[0], parts[1].toCharArray())
          : null;
    }
  }
}
