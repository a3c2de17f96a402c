/** Rows and labels in memory. */
package dev.lra.data.store;
