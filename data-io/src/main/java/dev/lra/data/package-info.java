/**
 * Reads data sets and stores models. It knows no networks: it meets them in {@link
 * dev.lra.numeric.LabelledRows} and {@link dev.lra.numeric.NamedTensors}.
 *
 * <pre>{@code
 * DataSet data = DataSet.load("fashion");   // a known name, a folder or a file
 * Encoding encoding = Encoding.fit(data, Scaling.AUTO);
 * LabelledRows train = encoding.encode(data.train());
 * NamedTensors weights = ...;               // train a network on those rows
 * Safetensors.write(weights.with(encoding.toTensors()), Path.of("model.safetensors"));
 *
 * Encoding saved = Encoding.from(Safetensors.read(Path.of("model.safetensors")));
 * Examples picture = DataSet.load(DataSource.of("shoe.png"), saved).train();
 * Matrix input = saved.features(picture, 0, picture.size());
 * }</pre>
 *
 * <p>Read {@link dev.lra.data.DataSet} and {@link dev.lra.data.Encoding} first. Bad input of any
 * kind ends in a {@link dev.lra.data.DataException}; a failed write in an {@link
 * java.io.IOException}.
 *
 * <p>Inside, data moves one way, through packages that are not exported. {@code search} finds the
 * files, and {@code source} opens one and tells its format. {@code array}, {@code picture}, or
 * {@code sheet} and then {@code columns}, read it into {@code content}. From there {@code holdout}
 * looks for what would spoil a verdict, and {@code encoding} makes a network's input.
 */
package dev.lra.data;
