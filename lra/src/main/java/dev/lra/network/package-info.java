/**
 * Networks, what their layers are made of, and the forward pass.
 *
 * <p>Read {@link dev.lra.network.Layer} first, then {@link dev.lra.network.Network}. Rows are
 * samples throughout, so the paper's W·z is z·W here, with W held as inputs × outputs.
 *
 * <p>A piece is planned, then built with its weights, and then run with buffers for a batch:
 *
 * <pre>
 *   planned     built       run
 *   LayerPlan   Layer       LayerActivity
 *   Part        Transform   Pass
 *               Transforms  Passes
 *               Network     Activity
 * </pre>
 */
package dev.lra.network;
