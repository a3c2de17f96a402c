/** The published files of the known sets, their mirrors, and the only use of the network. */
package dev.lra.data.fetch;
