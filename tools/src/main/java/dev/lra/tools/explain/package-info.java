/**
 * The command {@code explain}: one update of a real rule on a tiny network, watched through its
 * {@link dev.lra.rule.Trace}. Read {@code Lesson} first.
 */
package dev.lra.tools.explain;
