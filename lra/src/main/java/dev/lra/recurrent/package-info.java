/**
 * Predicting the next step of a text or of a series, under the names of Appendix B. The layers, the
 * rules and the training loop are those of any other network: {@code ElmanCell} is Equation 12, and
 * {@code StepSubgraph} is Equations 13 to 16.
 *
 * <p>To use it, make a {@link dev.lra.recurrent.TextModel} or a {@link
 * dev.lra.recurrent.SeriesModel}, and give its network and a {@link dev.lra.recurrent.SequenceRule}
 * to a {@link dev.lra.recurrent.SequenceTrainer}.
 */
package dev.lra.recurrent;
