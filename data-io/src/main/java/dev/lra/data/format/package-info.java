/** The binary formats: IDX, NumPy and safetensors. */
package dev.lra.data.format;
