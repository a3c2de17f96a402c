package dev.lra.data.fetch;

import dev.lra.data.io.Format;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Source;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Tries one mirror after another, and again those whose failure may pass, when they allow it.
 *
 * <p>A time-out, a cut-off or a server error gets up to three rounds. A mirror that sends {@code
 * Retry-After} is not asked before then, and is given up if that is more than two minutes away.
 */
public final class Mirrors {
  private static final int ROUNDS = 3;
  private static final long PAUSE_MILLIS = 250;

  private final List<URI> addresses;
  private final Http http;
  private final Consumer<String> failures;
  private final Map<URI, Long> notBefore = new HashMap<>();

  /** Takes the addresses of folders. {@code failures} hears a sentence on each failed attempt. */
  public Mirrors(List<String> addresses, Http http, Consumer<String> failures) {
    this.addresses = new ArrayList<>(addresses.stream().map(Addresses::mirror).toList());
    this.http = http;
    this.failures = failures;
  }

  /** Returns the checked bytes of a file. The mirror that gave them is asked first next time. */
  public Source download(Published file, LongConsumer progress) throws IOException {
    List<URI> hopeful = new ArrayList<>(addresses);
    String last = "";
    for (int round = 1; round <= ROUNDS && !hopeful.isEmpty(); round++) {
      long now = http.timer().millis();
      hopeful.sort(Comparator.comparing(mirror -> notBefore.getOrDefault(mirror, now)));
      for (URI mirror : List.copyOf(hopeful)) {
        URI address = Addresses.file(mirror, file.name());
        http.timer()
            .sleep(Math.max(0, notBefore.getOrDefault(mirror, now) - http.timer().millis()));
        try {
          Source source = attempt(address, file, progress);
          notBefore.remove(mirror);
          addresses.remove(mirror);
          addresses.add(0, mirror);
          return source;
        } catch (IOException e) {
          if (e instanceof Http.Refused) {
            hopeful.remove(mirror);
          }
          long asked = e instanceof Http.Busy busy ? busy.millis() : 0;
          long pause = Math.max(asked, PAUSE_MILLIS * round * round);
          notBefore.put(mirror, http.timer().millis() + pause);
          last = Addresses.shown(address) + ": " + Http.reason(e);
          failures.accept(last + ".");
        }
      }
    }
    throw new Exhausted(
        Sentence.of(
            "No mirror gave %s (%s); check the connection and the proxy, or use %s or %s.",
            file.name(), last, Mentions.MIRROR, Mentions.FROM));
  }

  private Source attempt(URI address, Published file, LongConsumer progress) throws IOException {
    byte[] bytes = http.get(address, progress);
    Source source = Source.of(file.name(), bytes);
    Optional<String> fault = file.fault(source);
    if (fault.isPresent()) {
      boolean mayPass =
          bytes.length < file.size() && !fault.get().contains(Format.WEB_PAGE.description());
      throw mayPass ? new IOException(fault.get()) : new Http.Refused(fault.get());
    }
    return source;
  }

  /** Every mirror has failed. */
  private static final class Exhausted extends IOException implements Sentence.Carrier {
    private static final long serialVersionUID = 1;
    private final transient Sentence sentence;

    Exhausted(Sentence sentence) {
      super(sentence.toString());
      this.sentence = sentence;
    }

    @Override
    public Sentence sentence() {
      return sentence;
    }
  }
}
