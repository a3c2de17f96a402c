package dev.lra.data;

import dev.lra.data.Catalogue.Published;
import dev.lra.data.io.Format;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tries one mirror after another, and again those whose failure may pass. */
final class Mirrors {
  private static final int ROUNDS = 3;
  private static final long PAUSE_MILLIS = 250;

  private final List<URI> addresses;
  private final Http http;
  private final Fetcher.Listener listener;

  Mirrors(List<URI> addresses, Http http, Fetcher.Listener listener) {
    this.addresses = new ArrayList<>(addresses);
    this.http = http;
    this.listener = listener;
  }

  static URI address(String mirror) {
    String problem = Refusal.quote(mirror) + " is no mirror; give an http or https address.";
    try {
      URI address = new URI(mirror.endsWith("/") ? mirror : mirror + "/");
      if (!Http.speaks(address)) {
        throw new DataException(problem);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new DataException(problem, e);
    }
  }

  /** Returns the checked bytes of a file. The mirror that gave them is asked first next time. */
  Source download(Published file) throws IOException {
    List<URI> hopeful = new ArrayList<>(addresses);
    String last = "";
    for (int round = 0; round < ROUNDS && !hopeful.isEmpty(); round++) {
      pause(PAUSE_MILLIS * round * round);
      for (URI mirror : List.copyOf(hopeful)) {
        URI address = mirror.resolve(file.name());
        try {
          Source source = attempt(address, file);
          addresses.remove(mirror);
          addresses.add(0, mirror);
          return source;
        } catch (IOException e) {
          if (e instanceof Http.Refused) {
            hopeful.remove(mirror);
          }
          last = address.toString().replaceFirst("//[^/]*@", "//") + ": " + Http.reason(e);
          listener.failed(last + ".");
        }
      }
    }
    throw new IOException(
        "No mirror gave "
            + file.name()
            + " ("
            + last
            + "); check the connection and the proxy, or use --mirror or --from.");
  }

  private Source attempt(URI address, Published file) throws IOException {
    byte[] bytes = http.get(address, count -> listener.progress(file.name(), count, file.size()));
    Source source = Source.of(file.name(), bytes);
    Optional<String> fault = file.fault(source);
    if (fault.isPresent()) {
      boolean mayPass =
          bytes.length < file.size() && !fault.get().contains(Format.WEB_PAGE.description());
      throw mayPass ? new IOException(fault.get()) : new Http.Refused(fault.get());
    }
    return source;
  }

  private static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The download was interrupted.");
    }
  }
}
