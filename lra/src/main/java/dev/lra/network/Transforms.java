package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Transforms in order, such as a layer's body. There may be none. {@link Passes} runs them. */
public final class Transforms implements Block {
  final Extent input;
  final List<Transform> list;
  private final List<String> names;
  private final Optional<Connection> leadingProduct;

  /** Makes none yet, for an input of this shape. */
  Transforms(Extent input) {
    this(input, List.of(), List.of());
  }

  private Transforms(Extent input, List<Transform> list, List<String> names) {
    this.input = input;
    this.list = list;
    this.names = names;
    this.leadingProduct =
        list.stream().findFirst().filter(Connection.class::isInstance).map(Connection.class::cast);
  }

  /** Returns whether there is no transform. */
  public boolean isEmpty() {
    return list.isEmpty();
  }

  /** Returns each of them on its own. */
  public List<Transforms> each() {
    return IntStream.range(0, list.size())
        .mapToObj(
            i ->
                new Transforms(i == 0 ? input : list.get(i - 1).output())
                    .then(names.get(i), list.get(i)))
        .toList();
  }

  /** Returns the shape of a row that leaves the last. */
  public Extent output() {
    return isEmpty() ? input : list.get(list.size() - 1).output();
  }

  /** Returns what the optimiser moves. */
  public List<Parameter> parameters() {
    return all(Transform::parameters);
  }

  /** Returns every product, wherever it sits. */
  public List<Connection> connections() {
    return all(Transform::connections);
  }

  /** Returns the product with which they begin, if they do. */
  public Optional<Connection> leadingProduct() {
    return leadingProduct;
  }

  /** Returns whether one of them {@linkplain Transform#centresTheBatch centres the batch}. */
  public boolean centresTheBatch() {
    return list.stream().anyMatch(Transform::centresTheBatch);
  }

  /** Sets {@code out} to the error at the input, from the one that {@link Passes#backward} left. */
  public void carry(Carrier route, Matrix error, Matrix out) {
    if (leadingProduct.isPresent()) {
      route.carry(leadingProduct.get(), error, out);
    } else {
      out.copyFrom(error);
    }
  }

  @Override
  public List<Layer> layers() {
    return List.of();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    V value = x;
    for (int i = 0; i < list.size(); i++) {
      value = list.get(i).describe(operations, value, names.get(i));
    }
    return value;
  }

  /** Returns these and one more, which goes by the name of its class. */
  Transforms then(Transform transform) {
    return then(transform.getClass().getSimpleName().toLowerCase(Locale.ROOT), transform);
  }

  Transforms then(String name, Transform transform) {
    return new Transforms(
        input,
        Stream.concat(list.stream(), Stream.of(transform)).toList(),
        Stream.concat(names.stream(), Stream.of(name)).toList());
  }

  <T> List<T> all(Function<Transform, List<T>> ofEach) {
    return list.stream().map(ofEach).flatMap(List::stream).toList();
  }
}
