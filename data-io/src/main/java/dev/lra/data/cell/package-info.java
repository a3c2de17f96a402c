/** What the text of one cell means: a number, a date, a name, or nothing. */
package dev.lra.data.cell;
