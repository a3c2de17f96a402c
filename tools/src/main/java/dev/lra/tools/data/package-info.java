/**
 * The {@code data} command, and the flags by which every command names its data. Start with {@link
 * dev.lra.tools.data.DataOptions}. The reading itself is in {@code dev.lra.data}.
 */
package dev.lra.tools.data;
