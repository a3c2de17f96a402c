/**
 * Networks, the rules by which they learn, and the loop that trains them. No files, no printing.
 */
module dev.lra {
  requires transitive dev.lra.numeric;
  requires static org.jspecify;

  exports dev.lra.analysis;
  exports dev.lra.network;
  exports dev.lra.optimizer;
  exports dev.lra.plugin;
  exports dev.lra.rule;
  exports dev.lra.training;
}
