/** Text for people: a library's sentences with their flags, and CSV that holds no formula. */
package dev.lra.tools.text;
