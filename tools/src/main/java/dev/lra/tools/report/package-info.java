/**
 * {@code report}: run folders become a page, pictures and tables. It reads only what a run stored,
 * and trains nothing. Read {@link dev.lra.tools.report.ReportCommand} first, and then {@code
 * Study}, which groups the runs of a sweep.
 */
package dev.lra.tools.report;
