/** Saved models: reading one with {@link dev.lra.tools.model.ModelFile}, and putting it to use. */
package dev.lra.tools.model;
