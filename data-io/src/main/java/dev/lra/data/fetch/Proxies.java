package dev.lra.data.fetch;

import dev.lra.data.DataException;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The usual proxy variables, which Java does not read by itself. Loopback needs no proxy.
 *
 * <p>They are {@code https_proxy}, {@code http_proxy}, {@code all_proxy} and {@code no_proxy}, in
 * either case. A proxy's address starts with {@code http://} or {@code socks5://}; {@code https://}
 * is refused.
 */
public record Proxies(Map<String, String> environment) {
  public Optional<URI> choose(URI address) {
    String host = address.getHost().toLowerCase(Locale.ROOT);
    if (host.matches("localhost|127(\\.\\d+){3}|\\[::1]") || isExempt(host)) {
      return Optional.empty();
    }
    return variable(address.getScheme() + "_proxy")
        .or(() -> variable("all_proxy"))
        .map(Proxies::parse);
  }

  private boolean isExempt(String host) {
    return Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
        .map(entry -> entry.replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
        .anyMatch(entry -> entry.equals("*") || ("." + host).endsWith("." + entry));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private static URI parse(String value) {
    // The value may hold a password, so no message repeats it.
    DataException malformed =
        new DataException("A proxy variable is no address; set it to such as http://host:3128.");
    try {
      URI proxy = new URI(value.contains("://") ? value : "http://" + value);
      if (proxy.getHost() == null || proxy.getPort() > Character.MAX_VALUE) {
        throw malformed;
      }
      if (!proxy.getScheme().matches("(?i)http|socks\\w*")) {
        throw Refusal.of(
            "A proxy variable starts with %s://, and only http:// and socks5:// proxies are"
                + " supported. An http:// proxy also carries https downloads; else download the"
                + " files yourself and use %s.",
            proxy.getScheme(), Mentions.FROM);
      }
      return proxy;
    } catch (URISyntaxException e) {
      throw malformed;
    }
  }
}
