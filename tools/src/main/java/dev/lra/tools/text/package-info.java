/** Text for people: a library's sentences with their flags, progress, tables and CSV. */
package dev.lra.tools.text;
