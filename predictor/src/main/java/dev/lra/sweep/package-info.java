/**
 * Many runs at once, as {@code lra sweep} trains them. A {@link dev.lra.sweep.Grid} plans recipes
 * over seeds, a {@link dev.lra.sweep.Sweep} trains what is missing of them, and a {@link
 * dev.lra.sweep.Ranking} orders them by their validation figure.
 */
@NullMarked
package dev.lra.sweep;

import org.jspecify.annotations.NullMarked;
