module example {
  requires dev.lra.predictor;
}
