/** The data of the figures that need a model, which a run keeps so as to do without it. */
package dev.lra.tools.figuredata;
