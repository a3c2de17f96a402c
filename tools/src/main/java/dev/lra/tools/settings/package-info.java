/**
 * Settings that are the same on the command line and in {@code run.json}: a name and a text. Read
 * {@link dev.lra.tools.settings.Setting} first.
 */
package dev.lra.tools.settings;
