/**
 * The JMH benchmarks: one method for each operation, with its shapes as parameters. {@code java
 * -jar benchmarks.jar -lp} lists them. Each leaves its result in a matrix, so none can be skipped.
 */
package dev.lra.bench.suite;
