/**
 * Draws figures as PNG and SVG. Read {@link dev.lra.tools.chart.Figure} first. It knows nothing of
 * runs.
 *
 * <p>It uses no plotting library, because JFreeChart and XChart set text with the JDK's font
 * system, which fails on a server without fonts even when it is given a font file.
 */
package dev.lra.tools.chart;
