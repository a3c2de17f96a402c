/** Fits, judges, saves and exports models. Start at {@link dev.lra.predictor.Fit}. */
module dev.lra.predictor {
  requires transitive dev.lra;
  requires transitive dev.lra.data;
  requires transitive java.desktop;
  requires com.fasterxml.jackson.jr.ob;
  requires de.siegmar.fastcsv;
  requires static org.jspecify;

  exports dev.lra.fit;
  exports dev.lra.model;
  exports dev.lra.predictor;
  exports dev.lra.recipe;
  exports dev.lra.run;
  exports dev.lra.sweep;
  exports dev.lra.verdict;

  opens dev.lra.run to
      com.fasterxml.jackson.jr.ob;

  uses dev.lra.plugin.Plugin;
}
