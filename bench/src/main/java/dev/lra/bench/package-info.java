/**
 * The benchmarks' command. Build with {@code mvn -Ppeers package}, or without the profile to leave
 * the peers out, and run {@code java -jar bench/target/benchmarks.jar}.
 *
 * <p>Read {@link dev.lra.bench.Turns} first: it is the one JMH benchmark. What it times is in
 * {@link dev.lra.bench.groups}. Nothing in this module is a library interface.
 */
package dev.lra.bench;
