package dev.lra.network;

import dev.lra.numeric.Extent;

/**
 * The sizes of one layer, with the skip and the tail that follow it.
 *
 * @param input the shape of a row that enters it
 * @param units the shape of its h and z
 * @param output the shape of a row that leaves it
 * @param parameters how many numbers it learns
 * @param kept about how many numbers a pass keeps for each row
 * @param work about how many multiply-adds a forward pass takes for one sample, with all its steps
 */
public record LayerShape(
    Extent input, Extent units, Extent output, long parameters, long kept, double work) {}
