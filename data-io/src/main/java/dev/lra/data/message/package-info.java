/** The wording of notes and refusals. */
package dev.lra.data.message;
