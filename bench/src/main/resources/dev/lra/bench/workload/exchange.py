"""The exchange with Python.java, which runs this file and then a library's, as one program.

It reads a line "images batch optimizer rate layer...", the pixels and the labels as bytes, and the
weights of each layer as float32, inputs x outputs. The answer is the library's version. Each further
line "first count" is answered with the last batch's loss after training on those images.
"""

import collections
import os
import sys

# XLA has threads of its own whatever it is told, so they get one core between them.
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

import numpy as np

SIDE = 28
Layer = collections.namedtuple("Layer", "kind normalised activation weights")
requests = sys.stdin.buffer


def read(dtype, *shape):
    data = requests.read(np.dtype(dtype).itemsize * int(np.prod(shape)))
    return np.frombuffer(bytearray(data), dtype).reshape(shape)


def read_layer(word):
    """A convolution has filters of 3 x 3, with max pooling of 2 x 2 after its activation.

    A GRU's weights are W and then V, and it reads the lines of an image from top to bottom.
    """
    plan, activation, rows, columns = word.split("/")
    weights = read(np.float32, int(rows), int(columns))
    if plan.startswith("conv"):
        return Layer("conv", "batchnorm" in plan, activation, weights.reshape(3, 3, -1, int(columns)))
    if plan.startswith("gru"):
        return Layer("gru", False, activation, np.split(weights, [int(rows) - int(columns) // 3]))
    return Layer("dense", False, activation, weights)


def serve(version, train):
    """Answers requests with train(first step, end), which returns the last loss."""
    print(version, flush=True)
    for line in requests:
        first, count = map(int, line.split())
        print(float(train(first // batch, (first + count) // batch)), flush=True)


images, batch, optimizer_name, rate, *words = requests.readline().decode().split()
images, batch, rate = int(images), int(batch), float(rate)
inputs = read(np.uint8, images // batch, batch, SIDE, SIDE, 1) / np.float32(255)
labels = read(np.uint8, images // batch, batch).astype(np.int64)
layers = [read_layer(word) for word in words]
