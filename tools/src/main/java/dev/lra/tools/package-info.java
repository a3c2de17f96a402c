/**
 * The command line. {@link dev.lra.tools.Main} lists the commands, each of which lives in a package
 * below this one. Each turns its flags into a recipe, calls the library and prints.
 */
package dev.lra.tools;
