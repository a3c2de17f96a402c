/** CSV, ARFF, workbooks and Java objects as rows of text cells, whatever those mean. */
package dev.lra.data.sheet;
