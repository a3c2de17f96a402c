/** Readers and writers for data sets and models. */
module dev.lra.data {
  requires transitive dev.lra.numeric;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires de.siegmar.fastcsv;
  requires transitive java.desktop;
  requires java.net.http;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.dhatim.fastexcel.reader;
  requires static org.jspecify;

  exports dev.lra.data;

  opens dev.lra.data to
      com.fasterxml.jackson.jr.ob;
  opens dev.lra.data.fetch to
      com.fasterxml.jackson.jr.ob;
  opens dev.lra.data.encoding to
      com.fasterxml.jackson.jr.ob;
  opens dev.lra.data.cell to
      com.fasterxml.jackson.jr.ob;
}
