package dev.lra.data.fetch;

import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Asks one mirror after another for a file. Redirects and proxies are left to Java's client. */
public final class Mirrors {
  private static final int MOST_BYTES = 64 << 20;

  private final HttpClient client =
      HttpClient.newBuilder()
          .followRedirects(HttpClient.Redirect.NORMAL)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final List<String> folders;
  private final Duration timeout;
  private final Consumer<String> failures;

  /** Takes the addresses of folders. {@code failures} hears a sentence on each failed attempt. */
  public Mirrors(List<String> folders, Duration timeout, Consumer<String> failures) {
    this.folders = new ArrayList<>(folders);
    this.timeout = timeout;
    this.failures = failures;
  }

  /** Returns the checked bytes of a file. The mirror that gave them is asked first next time. */
  public Source download(Published file, LongConsumer progress) throws IOException {
    String last = "";
    for (String folder : List.copyOf(folders)) {
      String address = folder.replaceFirst("/?(?=[?#]|$)", "/" + file.name());
      Optional<String> fault;
      try {
        Source source = Source.of(file.name(), get(request(folder, address), progress));
        fault = file.fault(source);
        if (fault.isEmpty()) {
          folders.remove(folder);
          folders.add(0, folder);
          return source;
        }
      } catch (ExecutionException e) {
        fault =
            Optional.of(
                e.getCause() instanceof ConnectException
                    ? "it cannot be reached"
                    : String.valueOf(e.getCause()));
      } catch (IOException e) {
        fault = Optional.ofNullable(e.getMessage());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("The download was interrupted.");
      }
      // A login or a query may be secret.
      last =
          address.replaceAll("(?<=//)[^/]*@|[?#].*", "")
              + ": "
              + Refusal.harmless(fault.orElse("it failed"));
      failures.accept(last + ".");
    }
    throw new Exhausted(
        Sentence.of(
            "No mirror gave %s (%s); check the connection and the proxy, or use %s or %s.",
            file.name(), last, Mentions.MIRROR, Mentions.FROM));
  }

  private static HttpRequest request(String folder, String address) {
    try {
      return HttpRequest.newBuilder(URI.create(address)).build();
    } catch (IllegalArgumentException e) {
      throw Refusal.of("%s is no mirror; give an http or https address.", Refusal.quote(folder));
    }
  }

  /** The client's own time-out ends with the headers, so this waits for as long as bytes arrive. */
  private byte[] get(HttpRequest request, LongConsumer progress)
      throws IOException, ExecutionException, InterruptedException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Consumer<Optional<byte[]>> keep =
        bytes -> {
          bytes.ifPresent(body::writeBytes);
          if (body.size() > MOST_BYTES) {
            throw new IllegalStateException("it sends more than " + Limits.size(MOST_BYTES));
          }
          progress.accept(body.size());
        };
    Future<HttpResponse<Void>> answer =
        client.sendAsync(
            request,
            head ->
                HttpResponse.BodySubscribers.ofByteArrayConsumer(
                    head.statusCode() == 200 ? keep : bytes -> {}));
    try {
      for (int before = -1; before < body.size(); ) {
        before = body.size();
        try {
          int status = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
          if (status != 200) {
            throw new IOException("it answered with status " + status);
          }
          return body.toByteArray();
        } catch (TimeoutException stillComing) { // The loop ends if nothing has come.
        }
      }
      throw new IOException("it stopped answering");
    } finally {
      answer.cancel(true);
    }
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
