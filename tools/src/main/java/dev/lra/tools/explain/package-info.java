/**
 * The command {@code explain}: one step of a real rule on a tiny network, watched through its
 * {@link dev.lra.rule.Trace}. Read {@code Step} first.
 */
package dev.lra.tools.explain;
