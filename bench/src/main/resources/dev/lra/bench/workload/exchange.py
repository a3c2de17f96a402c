"""The exchange with Python.java, which runs this file and then a library's, as one program.

It reads a line "batch optimizer rate side channels steps", the pixels and the labels as bytes, and
each layer's matrices as float32, inputs x outputs. A line before each says what follows. After that,
"version" is answered with the library's, and "first count" with the last batch's loss after
training on those samples.
"""

import collections
import os
import sys

# XLA has threads of its own whatever it is told, so they get one core between them.
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

import numpy as np

# Muon's polynomial and momentum, and the share of its rate at which Adam moves all else.
A, B, C, MOMENTUM, ADAM_SHARE = 3.4445, -4.775, 2.0315, 0.95, 0.05
Layer = collections.namedtuple("Layer", "kind numbers parts activation weights")
requests = sys.stdin.buffer


def words():
    return requests.readline().decode().split()


def read(dtype, *shape):
    data = requests.read(np.dtype(dtype).itemsize * int(np.prod(shape)))
    return np.frombuffer(bytearray(data), dtype).reshape(shape)


def read_layer():
    """Filters are 3 x 3, a skip goes round two layers, and Q, K and V come from one product."""
    plan, activation, *shapes = words()
    head, *parts = plan.split("+")
    kind, *numbers = ("dense:" + head if head.isdigit() else head).split(":")
    weights = [read(np.float32, *map(int, shape.split("x"))) for shape in shapes]
    if kind == "conv":
        weights = [weights[0].reshape(3, 3, -1, weights[0].shape[1])]
    elif kind == "attention":
        weights = [np.hstack(weights[:3]), weights[3]]
    return Layer(kind, list(map(int, numbers)), parts, activation, weights)


def pools_first(layer):
    """A pool that is written before the norm comes before it. Any other follows the activation."""
    return layer.parts[:2] == ["pool", "batchnorm"]


def muon_blocks(index, position):
    """Returns how many matrices of Muon lie side by side in a layer's parameter: 0 leaves it to Adam."""
    if optimizer_name != "MUON" or index in (0, len(layers) - 1) or position >= len(layers[index].weights):
        return 0
    return 3 if layers[index].kind == "attention" and position == 0 else 1


def serve(version, train):
    """Answers requests with train(first step, end), which returns the last loss."""
    while request := words():
        if request == ["version"]:
            print(version, flush=True)
        else:
            first, count = map(int, request)
            print(float(train(first // batch, (first + count) // batch)), flush=True)


batch, optimizer_name, rate, *extent = words()
batch, rate, (side, channels, steps) = int(batch), float(rate), map(int, extent)
pixels, labels = (read(np.uint8, int(words()[0])) for _ in range(2))
layers = [read_layer() for _ in range(int(words()[0]))]
adam_rate, square_decay = (ADAM_SHARE * rate, 0.99) if optimizer_name == "MUON" else (rate, 0.999)
if steps:
    # Every window of the text is its first. Which symbols they hold makes no difference to the time.
    text = np.tile(pixels[: steps + 1].astype(np.int64) % channels, (batch, 1))
    inputs, labels = (each[None] for each in (text[:, :-1].copy(), text[:, 1:].flatten()))
else:
    count = len(pixels) // (side * side * channels) // batch * batch
    inputs = pixels[: count * side * side * channels].reshape(-1, batch, side, side, channels) / np.float32(255)
    labels = labels[:count].reshape(-1, batch).astype(np.int64)
