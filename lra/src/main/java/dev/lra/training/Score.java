package dev.lra.training;

/**
 * How well a network did on some rows.
 *
 * @param loss the mean cross-entropy, in nats
 * @param error the share of rows whose most probable class is wrong, in percent
 */
public record Score(double loss, double error) {}
