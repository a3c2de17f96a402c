/** Opens bytes and text: unpacking, limits, and telling a format from its first bytes. */
package dev.lra.data.source;
