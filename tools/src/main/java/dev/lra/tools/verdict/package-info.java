/** How good a model's answers are: the measures that {@code fit} and {@code evaluate} give. */
@NullMarked
package dev.lra.tools.verdict;

import org.jspecify.annotations.NullMarked;
