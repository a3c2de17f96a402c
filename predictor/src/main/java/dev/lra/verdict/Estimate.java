package dev.lra.verdict;

import java.util.OptionalDouble;

/**
 * An error as it was measured on some rows, beside the errors of simpler models on the same rows.
 *
 * @param value the error
 * @param low the start of the 95% interval for the error on new rows
 * @param high its end
 * @param constant the error of always answering the commonest class, or the mean of training
 * @param linear the error of a linear model, if one was trained
 */
public record Estimate(
    double value, double low, double high, double constant, OptionalDouble linear) {}
