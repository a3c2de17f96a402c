/** The edge of the command line: flags become a {@link dev.lra.recipe.Recipe} here. */
@NullMarked
package dev.lra.tools.flags;

import org.jspecify.annotations.NullMarked;
