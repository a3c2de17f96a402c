package dev.lra.data.cell;

import org.jspecify.annotations.Nullable;

/**
 * How a training table wrote what can be read in two ways, such as 1.234 and 01/02/2024. That
 * settles such a cell of a later file, which its other rows must not. Between semicolons, though, a
 * comma is a decimal mark, and between commas a point is.
 *
 * @param dayFirst whether a date starts with its day, if the dates showed it
 */
public record Notation(boolean decimalComma, @Nullable Boolean dayFirst) {}
