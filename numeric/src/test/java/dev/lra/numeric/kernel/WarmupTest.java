package dev.lra.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Kernels;
import dev.lra.numeric.Matrices;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarmupTest {
  @Test
  void aSmallJobStaysPlainAndALargeOneGetsCompiledVectorsWithTheSameBits() throws Exception {
    assertThat(OtherJvm.run(Jobs.class, "-Dlra.kernels=auto"))
        .containsExactly("small: []", "large: [PANEL_64, TANH]", "same: true", "boxed: false");
  }

  @Test
  void theExerciseOfEachKernelGetsThatKernelCompiled() throws Exception {
    assertThat(OtherJvm.run(Everything.class, "-Dlra.kernels=auto"))
        .containsExactly("Not exercised: []", "Allocating: []");
  }

  static final class Jobs {
    public static void main(String[] arguments) {
      Matrix x = Matrices.random(64, 64, new Random(1));
      Matrix out = new Matrix(64, 64);
      Runnable job =
          () -> {
            Products.multiply(x, x, out);
            Curve.TANH.apply(out, out);
          };
      job.run();
      float[] plain = out.toArray();
      System.out.println("small: " + (Kernels.isWarmingUp() ? "warming" : onVectors()));
      for (long done = 0; done <= Kernel.WORTH_WAITING; done += 64 * 64) {
        job.run();
      }
      System.out.println("large: " + onVectors());
      System.out.println("same: " + Arrays.equals(plain, out.toArray()));
      System.out.println("boxed: " + allocates(job));
    }

    private static List<Kernel> onVectors() {
      return Arrays.stream(Kernel.values())
          .filter(kernel -> kernel.isSettled() && kernel.twinFor(0).name().startsWith("vector-"))
          .toList();
    }
  }

  static final class Everything {
    public static void main(String[] arguments) {
      Exercises exercises = new Exercises();
      List<Kernel> all = List.of(Kernel.values());
      System.out.println(
          "Not exercised: " + all.stream().filter(each -> !reaches(exercises, each)).toList());
      all.forEach(Warmup::request);
      Warmup.await();
      System.out.println(
          "Allocating: "
              + all.stream().filter(each -> allocates(() -> exercises.run(each, 0))).toList());
    }

    private static boolean reaches(Exercises exercises, Kernel kernel) {
      long before = kernel.done;
      exercises.run(kernel, 0);
      return kernel.done > before;
    }
  }

  /** The best of many calls, since the JVM may be replacing a method during any one of them. */
  private static boolean allocates(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int call = 0; call < 100; call++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      work.run();
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        return false;
      }
    }
    return true;
  }
}
