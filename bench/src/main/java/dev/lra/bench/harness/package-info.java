/**
 * What a benchmark is made of, and how its times become a table. Read {@link
 * dev.lra.bench.harness.Group} first.
 */
package dev.lra.bench.harness;
