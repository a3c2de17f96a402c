/** What is fitted on the training rows: how it is found, stored, and applied to later rows. */
package dev.lra.data.encoding;
