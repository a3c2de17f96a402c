/**
 * Training a recipe. A {@link dev.lra.run.Task} joins it to data, and {@link dev.lra.run.Run} takes
 * the task through its epochs: in memory, or in a folder from which it can be resumed at any
 * moment. {@link dev.lra.run.SavedRun} reads such a folder.
 */
@NullMarked
package dev.lra.run;

import org.jspecify.annotations.NullMarked;
