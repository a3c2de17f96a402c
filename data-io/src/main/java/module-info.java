/** Readers and writers for data sets and models. */
module dev.lra.data {
  requires transitive dev.lra.numeric;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires java.desktop;
  requires static org.jspecify;

  exports dev.lra.data;
}
