/**
 * The command line. {@link dev.lra.tools.Main} lists the commands, each of which lives in a package
 * below this one. Read {@link dev.lra.tools.train.Training} to see the libraries put together.
 */
package dev.lra.tools;
