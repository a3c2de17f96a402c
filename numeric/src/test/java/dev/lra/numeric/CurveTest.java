package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurveTest {
  /** Steps through the bit patterns of float32. A stride of 1 tries them all, in some minutes. */
  private static final int STRIDE = Integer.getInteger("ulp.stride", 20_011);

  @ParameterizedTest
  @EnumSource(names = {"EXP", "LOG", "TANH", "SIGMOID"})
  void staysWithinThreeUlpOverAllOfFloat32(Curve curve) {
    Matrix x = new Matrix(1, 4096);
    Matrix y = new Matrix(1, 4096);
    double worst = 0;
    for (long bits = 0; bits < 1L << 32; ) {
      for (int i = 0; i < x.columns(); i++, bits += STRIDE) {
        x.set(0, i, Float.intBitsToFloat((int) bits));
      }
      curve.apply(x, y);
      for (int i = 0; i < x.columns(); i++) {
        double exact = exact(curve, x.get(0, i));
        boolean belowItsRange = curve == Curve.SIGMOID && exact < 2e-38 && y.get(0, i) < 2e-38;
        if (Float.compare((float) exact, y.get(0, i)) != 0 && !belowItsRange) {
          worst = Math.max(worst, Math.abs(y.get(0, i) - exact) / Math.ulp((float) exact));
        }
      }
    }
    assertThat(worst).isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource
  void valuesAndSlopesAgreeWithFloat64(Curve curve) {
    Matrix x = Matrices.random(7, 19, new Random(1));
    Elementwise.map(
        x, v -> curve == Curve.LOG ? 0.5 + Math.abs(v) : curve == Curve.EXP ? v / 2 : 4 * v, x);
    Matrix y = new Matrix(7, 19);
    curve.apply(x, y);
    double[] at = Matrices.doubles(x);
    Matrices.assertClose(y, Arrays.stream(at).map(v -> exact(curve, v)).toArray(), 1e-6);

    Matrix factor = new Matrix(7, 19);
    factor.fill(2);
    curve.multiplyBySlope(x, y, factor);
    double[] twiceTheSlope =
        Arrays.stream(at)
            .map(v -> (exact(curve, v + 1e-6) - exact(curve, v - 1e-6)) / 1e-6)
            .toArray();
    Matrices.assertClose(factor, twiceTheSlope, 2e-6);
  }

  @ParameterizedTest
  @EnumSource
  void notANumberStaysVisible(Curve curve) {
    Matrix x = Matrix.of(1, 1, Float.NaN);
    curve.apply(x, x);
    assertThat(x.get(0, 0)).isNaN();
  }

  @ParameterizedTest
  @EnumSource(names = {"RELU", "RELU6"})
  void rectifiersHaveSlopeOneAtZero(Curve curve) {
    Matrix factor = Matrix.of(1, 1, 3);
    curve.multiplyBySlope(new Matrix(1, 1), new Matrix(1, 1), factor);
    assertThat(factor.get(0, 0)).isEqualTo(3);
  }

  private static double exact(Curve curve, double x) {
    return switch (curve) {
      case IDENTITY -> x;
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case TANH -> Math.tanh(x);
      case SIGMOID -> 1 / (1 + Math.exp(-x));
      case SOFTSIGN -> x / (1 + Math.abs(x));
      case SOFTPLUS -> Math.log1p(Math.exp(x));
      case GELU -> x * (1 + Math.tanh(Math.sqrt(2 / Math.PI) * (x + 0.044715 * x * x * x))) / 2;
      case RELU -> Math.max(0, x);
      case RELU6 -> Math.min(6, Math.max(0, x));
      case HARD_TANH -> Math.min(1, Math.max(-1, x));
    };
  }
}
