/** Files of arrays: IDX, NumPy, and the series of sktime. */
package dev.lra.data.array;
