package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * A kernel that C2 compiles before its profiles have matured, as happens on a busy machine, must
 * still keep its vectors off the heap. The flags here make that happen every time.
 */
class BoxingTest {
  @Test
  void noKernelAllocatesWhenCompiledEarly() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-Xbatch",
            "-XX:-TieredCompilation",
            "-XX:CompileThreshold=200",
            "-XX:-UseOnStackReplacement"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    assertThat(process.inputReader().lines()).containsExactly("Allocating: []");
    assertThat(process.waitFor()).isZero();
  }

  /** Runs each operation until it is compiled, and names those that then allocate. */
  static final class Probe {
    public static void main(String[] arguments) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      List<String> allocating = new ArrayList<>();
      operations()
          .forEach(
              (name, operation) -> {
                long least = Long.MAX_VALUE;
                for (int i = 0; i < 3000 && least > 0; i++) {
                  long before = threads.getCurrentThreadAllocatedBytes();
                  operation.run();
                  least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                }
                if (least > 0) {
                  allocating.add(name);
                }
              });
      System.out.println("Allocating: " + allocating);
    }

    private static Map<String, Runnable> operations() {
      Random random = new Random(1);
      Matrix a = Matrices.random(16, 16, random);
      Matrix wide = Matrices.random(16, 112, random);
      Matrix product = new Matrix(16, 112);
      Matrix x = Matrices.random(2, 32, random);
      Matrix y = new Matrix(2, 32);
      Matrix column = new Matrix(2, 1);
      Matrix row = new Matrix(1, 32);
      Matrix square = new Matrix(16, 16);
      byte[] bytes = new byte[32];
      Matrix[] averages = {y.copy(), y.copy(), y.copy()};
      Direction g = new Direction(2, 32).set(x).clip(1);
      RandomStream stream = new RandomStream(1);

      Map<String, Runnable> all = new TreeMap<>();
      all.put("a·b", () -> Products.multiply(a, wide, product));
      all.put("aᵀ·b", () -> Products.multiplyTransposedLeft(a, wide, product));
      all.put("transpose", () -> Products.transpose(a, square));
      all.put("tanh", () -> Curve.TANH.apply(x, y));
      all.put("sigmoid", () -> Curve.SIGMOID.apply(x, y));
      all.put("softplus", () -> Curve.SOFTPLUS.apply(x, y));
      all.put("softmax", () -> Softmax.ofRows(x, y));
      all.put("cauchy", () -> Distance.CAUCHY.ofRows(x, y, column));
      all.put("sums", () -> Reductions.columnSums(x, row));
      all.put("bytes", () -> row.setRow(0, bytes, 0, 255));
      all.put("normal", () -> stream.fillNormal(1, y));
      all.put("bernoulli", () -> stream.fillBernoulli(x, y));
      all.put("adam", () -> Descent.adam(g, 1, 0.9f, 0.9f, 1, averages[0], averages[1], y));
      all.put(
          "rmsprop",
          () ->
              Descent.centredRmsprop(
                  g, 1, 0.9f, 0.9f, 1, averages[0], averages[1], averages[2], y));
      return all;
    }
  }
}
