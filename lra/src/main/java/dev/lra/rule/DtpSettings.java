package dev.lra.rule;

import dev.lra.network.Initializer;

/**
 * The settings of difference target propagation. Its authors train with batches of 100 and centred
 * RMSprop.
 *
 * @param targetStep η̂, the size of the move against the gradient of the batch's mean loss that
 *     gives the first target
 * @param inverseRate the learning rate of the inverses
 * @param noise the standard deviation of the noise on which the inverses learn
 * @param noiseDecay the noise of epoch e is divided by 1 + noiseDecay · e
 * @param inverseInitializer draws the starting weights of the inverses
 */
public record DtpSettings(
    float targetStep,
    double inverseRate,
    float noise,
    float noiseDecay,
    Initializer inverseInitializer) {

  /** Lee et al.'s settings for 7 × 240 tanh units, whose learning rate was 0.01489. */
  public static final DtpSettings DETERMINISTIC =
      new DtpSettings(0.3277f, 0.00501, 0.36f, 0, Initializer.ORTHOGONAL);

  /**
   * Theirs for 2 × 200 Bernoulli units, with a learning rate of 0.003087 and input noise of 0.3.
   */
  public static final DtpSettings STOCHASTIC =
      new DtpSettings(58.44f, 2.716e-6, 0.5f, 0.01f, Initializer.GLOROT);

  /** Checks the values. */
  public DtpSettings {
    Checks.positive("DTP's target step", targetStep);
    Checks.positive("The learning rate of the inverses", inverseRate);
    Checks.notNegative("The noise", noise);
    Checks.notNegative("The decay of the noise", noiseDecay);
  }
}
