/** {@code reproduce}: it selects runs from {@code paper}, trains them and writes their report. */
package dev.lra.tools.reproduce;
