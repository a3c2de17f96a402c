/**
 * The paper's experiments and ours as recipes, and the cells of its tables. Read {@link
 * dev.lra.tools.paper.Experiments} first. What the paper leaves unsaid is in {@code Unsaid}, and
 * its own figures are in {@code results.csv}.
 */
package dev.lra.tools.paper;
