module example {
  requires dev.lra;
  requires dev.lra.data;
}
