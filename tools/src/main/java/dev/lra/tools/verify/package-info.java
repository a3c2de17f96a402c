/**
 * The command {@code verify}: gradient checks and identities on networks that the user chooses.
 * Read {@code Claims} first.
 */
package dev.lra.tools.verify;
