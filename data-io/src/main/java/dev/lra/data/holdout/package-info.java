/** Finds what would make a verdict on held-out rows too kind, or meaningless. */
package dev.lra.data.holdout;
