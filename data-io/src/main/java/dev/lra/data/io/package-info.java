/** Bytes and text: opening, unpacking, limits, and telling a format from its first bytes. */
package dev.lra.data.io;
