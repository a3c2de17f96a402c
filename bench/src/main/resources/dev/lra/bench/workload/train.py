"""Trains a tanh perceptron by backprop in PyTorch, on one thread, as PythonTorch.java asks.

Reads a line "images depth width batch optimizer rate", the pixels and the labels as bytes, and
each layer's weights (inputs x outputs) as float32, and answers with its version. Each further line
"first count" is answered with the last batch's loss after training on those images.
"""
import ctypes
import os
import sys


def linux_file(path):
    return open(path).read() if os.path.exists(path) else ""


# An OpenBLAS older than the processor does not recognise it, and falls back to a slow kernel.
if "avx512vl" in linux_file("/proc/cpuinfo"):
    os.environ["OPENBLAS_CORETYPE"] = "SkylakeX"

import torch
from torch.nn.functional import cross_entropy, linear

PIXELS, CLASSES = 784, 10
requests = sys.stdin.buffer


def read(dtype, size, *shape):
    data = bytearray(requests.read(size * torch.Size(shape).numel()))
    return torch.frombuffer(data, dtype=dtype).reshape(shape)


def blas():
    if torch.backends.mkl.is_available():
        return "MKL"
    for word in linux_file("/proc/self/maps").split():
        if "libopenblas" in word:
            config = getattr(ctypes.CDLL(word), "openblas_get_config", None)
            if config:
                config.restype = ctypes.c_char_p
                return config().decode()
    return "a BLAS that is neither MKL nor OpenBLAS, and may be slow"


torch.set_num_threads(1)
torch.set_flush_denormal(True)

*sizes, optimizer_name, rate = requests.readline().decode().split()
images, depth, width, batch = map(int, sizes)
inputs = (read(torch.uint8, 1, images, PIXELS) / 255).split(batch)
labels = read(torch.uint8, 1, images).long().split(batch)
widths = [PIXELS] + [width] * depth + [CLASSES]
layers = [
    (read(torch.float32, 4, below, above).t().contiguous(), torch.zeros(above))
    for below, above in zip(widths, widths[1:])
]
parameters = [tensor.requires_grad_() for layer in layers for tensor in layer]
kind = torch.optim.Adam if optimizer_name == "adam" else torch.optim.SGD
optimizer = kind(parameters, lr=float(rate))
print(f"PyTorch {torch.__version__} on {blas()}", flush=True)

for line in requests:
    first, count = map(int, line.split())
    for step in range(first // batch, (first + count) // batch):
        z = inputs[step]
        for weights, bias in layers[:-1]:
            z = linear(z, weights, bias).tanh_()
        loss = cross_entropy(linear(z, *layers[-1]), labels[step])
        optimizer.zero_grad(set_to_none=True)
        loss.backward()
        optimizer.step()
    print(loss.item(), flush=True)
