package dev.lra.bench.workload;

import static java.util.stream.Collectors.joining;

import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Work;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Backprop;
import dev.lra.training.Trainer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A library that trains by backprop in a Python process, which runs {@code exchange.py} and sleeps
 * between its turns. Its images are floats already, and its batches need no shuffling or gathering.
 */
public final class Python implements Work {
  /** The libraries. Each has a script that is named after its module. */
  public enum Library {
    JAX("JAX"),
    TORCH("PyTorch");

    private final String title;

    Library(String title) {
      this.title = title;
    }

    /** Returns whether this program is a Python that can find the library. */
    public boolean isInstalledFor(String python) throws InterruptedException {
      String probe = "import importlib.util as u, sys; sys.exit(u.find_spec(sys.argv[1]) is None)";
      try {
        return new ProcessBuilder(python, "-c", probe, module()).start().waitFor() == 0;
      } catch (IOException e) {
        return false;
      }
    }

    @Override
    public String toString() {
      return title;
    }

    private String module() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * PyTorch allocates and frees arrays of megabytes in every step. Unless glibc is told to keep
   * that memory, each step faults its pages in again, which in a virtual machine can take most of
   * the time. The peers also get huge pages, as we do.
   */
  private static final Map<String, String> KEEP_MEMORY =
      Map.of(
          "MALLOC_MMAP_THRESHOLD_", Integer.toString(32 << 20),
          "MALLOC_TRIM_THRESHOLD_", Integer.toString(1 << 30),
          "MALLOC_TOP_PAD_", Integer.toString(64 << 20),
          "GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");

  private final Library library;
  private final Regimen regimen;
  private final Images window;
  private final Process process;
  private final OutputStream requests;
  private final BufferedReader answers;

  private Python(String python, Library library, Regimen regimen, int steps) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(python, "-c", script("exchange") + script(library.module()));
    builder.environment().remove("OPENBLAS_VERBOSE");
    builder.environment().putAll(KEEP_MEMORY);
    this.library = library;
    this.regimen = regimen;
    this.window = regimen.window(steps * regimen.batch());
    this.process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    this.requests = process.getOutputStream();
    this.answers = process.inputReader(StandardCharsets.UTF_8);

    Network network = regimen.network();
    Extent input = regimen.readsLines() ? Images.EXTENT : regimen.input();
    send(
        regimen.batch(),
        regimen.descent(),
        regimen.rate(),
        input.height(),
        input.channels(),
        input.steps());
    for (byte[] bytes : List.of(window.allPixels(), window.allLabels())) {
      send(bytes.length);
      requests.write(bytes);
    }
    send(network.layers().size());
    for (Layer layer : network.layers()) {
      List<Matrix> all =
          network.parametersOf(layer).stream()
              .map(Parameter::values)
              .filter(each -> each.rows() > 1)
              .toList();
      send(
          layer.plan(),
          layer.activation().name(),
          all.stream().map(Matrix::toString).collect(joining(" ")));
      for (Matrix weights : all) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * weights.rows() * weights.columns());
        bytes.order(ByteOrder.nativeOrder()).asFloatBuffer().put(weights.toArray());
        requests.write(bytes.array());
      }
    }
  }

  /** Hands the library the images and the first weights. Each run is then so many steps. */
  public static Python start(String python, Library library, Regimen regimen, int steps) {
    try {
      return new Python(python, library, regimen, steps);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Notes the library's version under a group.
   *
   * @throws IllegalStateException unless a few steps give the losses that our backprop gives
   */
  public Work checked(String group) {
    Recorder.note(group, library.toString(), ask("version"));
    Trainer ours =
        regimen.trainer(Backprop::new, this::likeThePeers, regimen.window(regimen.batch()));
    for (int step = 1; step <= 4; step++) {
      double expected = ours.trainEpoch().score().loss();
      double actual = Double.parseDouble(ask(0, regimen.batch()));
      if (!(Math.abs(actual - expected) <= 1e-3 * expected)) {
        close();
        throw new IllegalStateException(
            "The peer's loss in step %s is %s, and ours is %s.".formatted(step, actual, expected));
      }
    }
    return this;
  }

  @Override
  public void run() {
    ask(window.first(), window.size());
    window.advance();
  }

  @Override
  public void close() {
    process.destroy();
  }

  /** The peers' transformers have no biases, so for the check ours stay at zero. */
  private Optimizer likeThePeers(Network network) {
    Optimizer all = regimen.optimizer(network);
    return (parameter, direction, rate) -> {
      if (!(regimen.input().hasSteps() && parameter.name().endsWith("bias"))) {
        all.step(parameter, direction, rate);
      }
    };
  }

  private String ask(Object... words) {
    try {
      send(words);
      requests.flush();
      return Objects.requireNonNull(answers.readLine(), "Python ended without an answer.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void send(Object... words) throws IOException {
    String line = Stream.of(words).map(String::valueOf).collect(joining(" ", "", "\n"));
    requests.write(line.getBytes(StandardCharsets.UTF_8));
  }

  private static String script(String name) throws IOException {
    try (InputStream file = Python.class.getResourceAsStream(name + ".py")) {
      return new String(Objects.requireNonNull(file).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
