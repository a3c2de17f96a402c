/**
 * Trained models and their files: {@link dev.lra.model.Model} for rows, and one each for a text and
 * a series. A program that only asks for answers starts with {@code Predictor} instead.
 */
@NullMarked
package dev.lra.model;

import org.jspecify.annotations.NullMarked;
