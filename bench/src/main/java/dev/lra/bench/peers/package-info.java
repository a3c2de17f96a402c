/**
 * Adapters for other libraries, compiled only under the Maven profile {@code peers} and found by
 * name. Each uses one thread, and allocates what it can before it is timed. {@link
 * dev.lra.bench.peers.OpenBlas} is a short one to read first.
 */
package dev.lra.bench.peers;
