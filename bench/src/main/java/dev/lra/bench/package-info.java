/**
 * The benchmarks' command. Build with {@code mvn -Ppeers package}, or without the profile to leave
 * the peers out, and run {@code java -jar bench/target/benchmarks.jar}.
 *
 * <p>With JMH's flags it runs the plain benchmarks of {@link dev.lra.bench.suite}. Otherwise it
 * prints the tables of {@link dev.lra.bench.groups}, whose contenders take {@link
 * dev.lra.bench.Turns}. Nothing in this module is a library interface.
 */
package dev.lra.bench;
