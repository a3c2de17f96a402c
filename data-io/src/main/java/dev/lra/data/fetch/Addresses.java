package dev.lra.data.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lra.data.DataException;
import dev.lra.data.io.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Web addresses by RFC 3986. {@link URI#resolve} follows an older standard, which differs. */
public final class Addresses {
  /** The scheme, authority, path and query, each with its marks. A fragment is never sent. */
  private static final Pattern PARTS =
      Pattern.compile("([a-zA-Z][^:/?#]*:)?(//[^/?#]*)?([^?#]*)(\\?[^#]*)?");

  /** What servers put into a Location unescaped, and browsers escape for them. */
  private static final Pattern UNSAFE = Pattern.compile("[^!-~]|[\"<>\\\\^`{|}]");

  private Addresses() {}

  /** Checks the address of a folder, as the user gave it. */
  public static URI mirror(String text) {
    return web(text)
        .orElseThrow(
            () ->
                new DataException(
                    Refusal.quote(text) + " is no mirror; give an http or https address."));
  }

  /** Returns the address of a file in a mirror's folder, with the mirror's query. */
  static URI file(URI mirror, String name) {
    Parts folder = Parts.of(mirror.toString());
    String path = folder.path + (folder.path.endsWith("/") ? "" : "/") + name;
    return URI.create(folder.scheme + folder.authority + path + folder.query);
  }

  /** Returns where a reference leads from {@code base}, if that is an http or https address. */
  public static Optional<URI> resolve(URI base, String reference) {
    Parts from = Parts.of(base.toString());
    Parts to = Parts.of(UNSAFE.matcher(reference).replaceAll(c -> escaped(c.group())));
    String scheme = to.scheme.isEmpty() ? from.scheme : to.scheme;
    if (!to.scheme.isEmpty() || !to.authority.isEmpty()) {
      return web(scheme + to.authority + withoutDots(to.path) + to.query);
    } else if (to.path.isEmpty()) {
      return web(scheme + from.authority + from.path + (to.query.isEmpty() ? from : to).query);
    }
    String folder =
        from.path.isEmpty() ? "/" : from.path.substring(0, from.path.lastIndexOf('/') + 1);
    String path = to.path.startsWith("/") ? to.path : folder + to.path;
    return web(scheme + from.authority + withoutDots(path) + to.query);
  }

  /** Returns an address for a message, without the login and the query, which may be secret. */
  static String shown(URI address) {
    Parts parts = Parts.of(address.toString());
    return parts.scheme + parts.authority.replaceFirst("//.*@", "//") + parts.path;
  }

  private record Parts(String scheme, String authority, String path, String query) {
    static Parts of(String address) {
      Matcher parts = PARTS.matcher(address);
      parts.lookingAt(); // Every text matches.
      return new Parts(
          group(parts, 1).toLowerCase(Locale.ROOT),
          group(parts, 2),
          group(parts, 3),
          group(parts, 4));
    }

    private static String group(Matcher parts, int number) {
      return Objects.requireNonNullElse(parts.group(number), "");
    }
  }

  private static String withoutDots(String path) {
    List<String> kept = new ArrayList<>();
    String[] segments = path.split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      if (segments[i].equals("..") && kept.size() > 1) {
        kept.remove(kept.size() - 1);
      }
      if (!segments[i].matches("\\.\\.?")) {
        kept.add(segments[i]);
      } else if (i == segments.length - 1) {
        kept.add("");
      }
    }
    return String.join("/", kept);
  }

  /** A header's bytes arrive as the characters of Latin-1. */
  private static String escaped(String character) {
    return HexFormat.of().withPrefix("%").withUpperCase().formatHex(character.getBytes(ISO_8859_1));
  }

  private static Optional<URI> web(String text) {
    Parts parts = Parts.of(text);
    try {
      return Optional.of(new URI(parts.scheme + parts.authority + parts.path + parts.query))
          .filter(address -> parts.scheme.matches("https?:") && address.getHost() != null)
          .filter(address -> address.getPort() <= Character.MAX_VALUE);
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
