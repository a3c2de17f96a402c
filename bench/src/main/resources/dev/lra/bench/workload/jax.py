"""Backprop in JAX, compiled by XLA, with every buffer updated in place. See exchange.py."""

os.environ["JAX_PLATFORMS"] = "cpu"
os.environ["XLA_FLAGS"] = "--xla_cpu_multi_thread_eigen=false"

import jax
from jax import lax, tree
from jax import numpy as jnp


def parameters_of(layer):
    if layer.kind == "gru":
        weights, recurrent = layer.weights
        return [jnp.array(weights), jnp.zeros(weights.shape[1]), jnp.array(recurrent)]
    outputs = layer.weights.shape[-1]
    scale = [jnp.ones(outputs)] if layer.normalised else []
    return [jnp.array(layer.weights), jnp.zeros(outputs), *scale]


def gru(steps, weights, bias, recurrent):
    def advance(state, of_input):
        (r, u, n), (recalled_r, recalled_u, recalled_n) = jnp.split(of_input, 3, 1), jnp.split(state @ recurrent, 3, 1)
        candidate = jnp.tanh(n + jax.nn.sigmoid(r + recalled_r) * recalled_n)
        state = candidate + jax.nn.sigmoid(u + recalled_u) * (state - candidate)
        return state, state

    return lax.scan(advance, jnp.zeros((batch, len(recurrent))), steps @ weights + bias)[1]


def mean_loss(parameters, z, classes):
    depth = sum(layer.kind == "gru" for layer in layers)
    if depth:
        z = z.reshape(batch, SIDE, SIDE).swapaxes(0, 1)
        for of_layer in parameters[:depth]:
            z = gru(z, *of_layer)
        z = z[-1]
    for layer, (weights, bias, *scale) in zip(layers[depth:], parameters[depth:]):
        if layer.kind == "dense":
            z = z.reshape(batch, -1) @ weights
        else:
            z = lax.conv_general_dilated(z, weights, (1, 1), "SAME", dimension_numbers=("NHWC", "HWIO", "NHWC"))
        if layer.normalised:
            z = (z - z.mean((0, 1, 2))) * (lax.rsqrt(z.var((0, 1, 2)) + 1e-5) * scale[0])
        z = {"tanh": jnp.tanh, "relu": jax.nn.relu, "softmax": jax.nn.log_softmax}[layer.activation](z + bias)
        if layer.kind == "conv":
            side = z.shape[1] // 2
            z = z.reshape(batch, side, 2, side, 2, -1).max(axis=(2, 4))
    return -jnp.sum(z * jax.nn.one_hot(classes, z.shape[-1])) / batch


def learn(state, pixels, classes):
    parameters, means, squares, steps, _ = state
    loss, gradients = jax.value_and_grad(mean_loss)(parameters, pixels, classes)
    if optimizer_name == "sgd":
        return tree.map(lambda w, g: w - rate * g, parameters, gradients), means, squares, steps, loss
    steps += 1
    root = jnp.sqrt(1 - 0.999**steps)
    corrected = rate * root / (1 - 0.9**steps)
    means = tree.map(lambda mean, g: mean + (g - mean) / 10, means, gradients)
    squares = tree.map(lambda square, g: square + (g * g - square) / 1000, squares, gradients)
    parameters = tree.map(
        lambda w, mean, square: w - corrected * mean / (jnp.sqrt(square) + 1e-8 * root), parameters, means, squares
    )
    return parameters, means, squares, steps, loss


def in_one_loop(state, pixels, classes, first, end):
    return lax.fori_loop(first, end, lambda step, now: learn(now, pixels[step], classes[step]), state)


def train(first, end):
    global state
    if stepwise:
        for step in range(first, end):
            state = compiled(state, batches[step], classes[step])
    else:
        state = compiled(state, batches, classes, first, end)
    return jax.block_until_ready(state)[-1]


def averages():
    return tree.map(jnp.zeros_like, start) if optimizer_name == "adam" else []


# One compiled loop is the fastest for dense layers, but makes XLA's convolutions far slower.
stepwise = layers[0].kind == "conv"
compiled = jax.jit(learn if stepwise else in_one_loop, donate_argnums=0)
if stepwise:
    batches, classes = [jnp.array(each) for each in inputs], [jnp.array(each) for each in labels]
else:
    batches, classes = jnp.array(inputs.reshape(len(inputs), batch, -1)), jnp.array(labels)
start = [parameters_of(layer) for layer in layers]
state = start, averages(), averages(), jnp.zeros(()), jnp.zeros(())
serve(jax.__version__, train)
