/**
 * Finds out which files of a folder or zip hold the training rows, the test rows and the labels.
 */
package dev.lra.data.search;
