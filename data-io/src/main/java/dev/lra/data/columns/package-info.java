/**
 * Decides what the columns of a sheet are, and reads them. {@code Grid} finds the header and the
 * rows, and {@code Tally} sees what each {@code Field} holds. {@code Roles} makes a {@code Plan}
 * from that for training, and {@code Matching} finds it again in a later file. {@code TableFile}
 * reads by the plan.
 */
package dev.lra.data.columns;
