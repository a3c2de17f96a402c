/** Readers and writers for data sets and models. */
module dev.lra.data {
  requires transitive dev.lra.numeric;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires de.siegmar.fastcsv;
  requires transitive java.desktop;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires static org.jspecify;

  exports dev.lra.data;
}
