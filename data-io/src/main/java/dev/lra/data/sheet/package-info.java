/** Workbooks and ARFF files, as rows of text cells. What the cells mean is decided elsewhere. */
package dev.lra.data.sheet;
