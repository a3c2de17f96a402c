/** The {@code data} command. The reading itself is in {@code dev.lra.data}. */
package dev.lra.tools.data;
