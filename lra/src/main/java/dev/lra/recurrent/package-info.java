/**
 * The recurrent extension of Appendix B: an Elman network that predicts the next step of a text or
 * of a series.
 *
 * <p>Read {@link dev.lra.recurrent.Unrolled} for Equations 12 and 13, then {@code FeedbackTargets}
 * and {@code HiddenTargets} for Equations 14 to 16. To use it, make a {@link
 * dev.lra.recurrent.TextModel} or a {@link dev.lra.recurrent.SeriesModel}, and give its network and
 * a {@link dev.lra.recurrent.SequenceRule} to a {@link dev.lra.recurrent.SequenceTrainer}.
 */
package dev.lra.recurrent;
