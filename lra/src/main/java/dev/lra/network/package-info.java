/**
 * Networks, what their layers are made of, and the forward pass.
 *
 * <p>Read {@link dev.lra.network.Layer} first, then {@link dev.lra.network.Network}. Rows are
 * samples throughout, so the paper's W·z is z·W here, with W held as inputs × outputs.
 */
package dev.lra.network;
