/** What a reader is asked for, and what it returns: rows and labels in memory. */
package dev.lra.data.content;
