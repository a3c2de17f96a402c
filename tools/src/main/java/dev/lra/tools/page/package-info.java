/**
 * The one page of every report: text, tables and figures as HTML, with the tables also as Markdown,
 * LaTeX and CSV. Read {@link dev.lra.tools.page.Page} first. Two classes put the verdicts of fit on
 * it.
 */
package dev.lra.tools.page;
