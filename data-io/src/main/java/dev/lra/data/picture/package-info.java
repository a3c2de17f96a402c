/** Picture files, and folders of them, as rows of pixels. */
package dev.lra.data.picture;
