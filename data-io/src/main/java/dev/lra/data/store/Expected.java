package dev.lra.data.store;

import java.util.List;

/**
 * What a model, or the training rows, lead a reader to expect of a file.
 *
 * @param categories those of all columns together
 * @param white the scale of images
 */
public record Expected(
    Shape shape, Schema schema, List<String> classes, List<String> categories, White white) {}
