/**
 * The benchmarks, one class for each section of the table. {@link dev.lra.bench.groups.Groups}
 * lists them. To learn how a matrix product becomes fast, read {@link dev.lra.bench.groups.Ladder}.
 */
package dev.lra.bench.groups;
