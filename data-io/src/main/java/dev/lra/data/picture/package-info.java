/** Decodes pictures to rows of pixels. */
package dev.lra.data.picture;
