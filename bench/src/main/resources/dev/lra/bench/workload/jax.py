"""Backprop in JAX, compiled by XLA, with every buffer updated in place. See exchange.py."""

os.environ["JAX_PLATFORMS"] = "cpu"
os.environ["XLA_FLAGS"] = os.environ.get("XLA_FLAGS", "") + " --xla_cpu_multi_thread_eigen=false"

import jax
from jax import lax
from jax import numpy as jnp


def parameters_of(layer):
    """The matrices, and then in a transformer a norm's scale, or else a bias and any scale."""
    weights = [jnp.array(each) for each in layer.weights]
    if steps:
        return weights + ([] if layer.kind == "embed" else [jnp.ones(len(weights[0]))])
    outputs = weights[0].shape[-1]
    return weights + [jnp.zeros(outputs)] + ([jnp.ones(outputs)] if "batchnorm" in layer.parts else [])


def gru(lines, weights, recurrent, bias):
    def advance(state, of_input):
        (r, u, n), (recalled_r, recalled_u, recalled_n) = jnp.split(of_input, 3, 1), jnp.split(state @ recurrent, 3, 1)
        candidate = jnp.tanh(n + jax.nn.sigmoid(r + recalled_r) * recalled_n)
        state = candidate + jax.nn.sigmoid(u + recalled_u) * (state - candidate)
        return state, state

    return lax.scan(advance, jnp.zeros((batch, len(recurrent))), lines @ weights + bias)[1]


def normalised(z, axes, scale):
    return (z - z.mean(axes, keepdims=True)) * (lax.rsqrt(z.var(axes, keepdims=True) + 1e-5) * scale)


def pooled(z):
    half = z.shape[1] // 2
    return z.reshape(batch, half, 2, half, 2, -1).max(axis=(2, 4))


def transformer(parameters, symbols):
    (table, places), *branches, (top, top_scale) = parameters
    x = table[symbols] + places
    for layer, (first, second, scale) in zip(layers[1:], branches):
        h = normalised(x, -1, scale) @ first
        if layer.kind == "attention":
            q, k, v = h.reshape(batch, steps, 3, layer.numbers[1], -1).transpose(2, 0, 3, 1, 4)
            scores = jnp.where(jnp.tri(steps, dtype=bool), q @ k.swapaxes(2, 3) / q.shape[-1] ** 0.5, -1e30)
            x += (jax.nn.softmax(scores) @ v).swapaxes(1, 2).reshape(x.shape) @ second
        else:
            x += jax.nn.gelu(h) @ second
    return (normalised(x, -1, top_scale) @ top).reshape(batch * steps, -1)


def classifier(parameters, z):
    depth = sum(layer.kind == "gru" for layer in layers)
    if depth:
        z = z.reshape(batch, side, side).swapaxes(0, 1)
        for of_layer in parameters[:depth]:
            z = gru(z, *of_layer)
        z = z[-1]
    entered = []
    for layer, (weights, bias, *scale) in zip(layers[depth:], parameters[depth:]):
        entered.append(z)
        if layer.kind == "dense":
            z = z.reshape(batch, -1) @ weights
        else:
            z = lax.conv_general_dilated(z, weights, (1, 1), "SAME", dimension_numbers=("NHWC", "HWIO", "NHWC"))
        if scale:
            z = normalised(pooled(z) if pools_first(layer) else z, (0, 1, 2), *scale)
        z = {"tanh": jnp.tanh, "relu": jax.nn.relu, "softmax": jnp.asarray}[layer.activation](z + bias)
        if "skip:2" in layer.parts:
            z += entered[-2]
        if "pool" in layer.parts and not pools_first(layer):
            z = pooled(z)
        if "pool:all" in layer.parts:
            z = z.max(axis=(1, 2))
    return z


def mean_loss(parameters, samples, classes):
    z = jax.nn.log_softmax((transformer if steps else classifier)(parameters, samples))
    return -jnp.sum(z * jax.nn.one_hot(classes, z.shape[-1])) / len(z)


def orthogonal(x):
    inputs, outputs = x.shape
    x = (x if inputs <= outputs else x.T) / (jnp.linalg.norm(x) + 1e-30)
    for _ in range(5):
        gram = x @ x.T
        x = A * x + (B * gram + C * gram @ gram) @ x
    return (x if inputs <= outputs else x.T) * max(1, outputs / inputs) ** 0.5


def moved(blocks, count, w, g, mean=None, square=None):
    """Returns a parameter and its averages after step number count."""
    if optimizer_name == "SGD":
        return [w - rate * g]
    if blocks:
        mean = MOMENTUM * mean + g
        ahead = jnp.hsplit((g + MOMENTUM * mean).reshape(-1, w.shape[-1]), blocks)
        return [w - rate * jnp.hstack([orthogonal(each) for each in ahead]).reshape(w.shape), mean]
    root = jnp.sqrt(1 - square_decay**count)
    mean, square = mean + (g - mean) / 10, square + (g * g - square) * (1 - square_decay)
    return [w - adam_rate * root / (1 - 0.9**count) * mean / (jnp.sqrt(square) + 1e-8 * root), mean, square]


def learn(state, samples, classes):
    held, count, _ = state
    loss, gradients = jax.value_and_grad(mean_loss)([[w for w, *_ in each] for each in held], samples, classes)
    held = [
        [moved(muon_blocks(i, j), count + 1, w, gradients[i][j], *averages) for j, (w, *averages) in enumerate(each)]
        for i, each in enumerate(held)
    ]
    return held, count + 1, loss


def in_one_loop(state, samples, classes, first, end):
    return lax.fori_loop(first, end, lambda step, now: learn(now, samples[step], classes[step]), state)


def train(first, end):
    global state
    if stepwise:
        for step in range(first, end):
            state = compiled(state, batches[step % len(batches)], classes[step % len(batches)])
    else:
        state = compiled(state, batches, classes, first, end)
    return jax.block_until_ready(state)[-1]


def with_averages(blocks, w):
    return [w] + [jnp.zeros_like(w) for _ in range(0 if optimizer_name == "SGD" else 1 if blocks else 2)]


# One compiled loop is the fastest for dense layers, but makes XLA's convolutions far slower.
stepwise = layers[0].kind in ("conv", "embed")
compiled = jax.jit(learn if stepwise else in_one_loop, donate_argnums=0)
if stepwise:
    batches, classes = [jnp.array(each) for each in inputs], [jnp.array(each) for each in labels]
else:
    batches, classes = jnp.array(inputs.reshape(len(inputs), batch, -1)), jnp.array(labels)
start = [[with_averages(muon_blocks(i, j), w) for j, w in enumerate(parameters_of(each))] for i, each in enumerate(layers)]
state = start, jnp.zeros(()), jnp.zeros(())
serve(jax.__version__, train)
