"""Backprop in PyTorch, with a fused optimiser and pictures held channels last. See exchange.py."""

import torch
from torch.nn import functional

torch.set_num_threads(1)
torch.set_flush_denormal(True)


def gru_of(stack):
    """One module for all the layers. Ours have no second bias, so it stays at zero here."""
    inputs, units = (len(weights) for weights in stack[0].weights)
    module = torch.nn.GRU(inputs, units, len(stack))
    for tensors, layer in zip(module.all_weights, stack):
        for tensor, values in zip(tensors, [*layer.weights, np.zeros(1), np.zeros(1)]):
            tensor.data.copy_(torch.from_numpy(values.T))
        tensors[-1].requires_grad_(False)
    return module


def parameters_of(layer):
    weights = torch.from_numpy(layer.weights)
    outputs = weights.shape[-1]
    if layer.kind == "conv":
        weights = weights.permute(3, 2, 0, 1).clone(memory_format=torch.channels_last)
    else:
        weights = weights.t().contiguous()
    scale = [torch.ones(outputs)] if layer.normalised else []
    return [each.requires_grad_() for each in [weights, torch.zeros(outputs), *scale]]


def forward(z):
    if recurrent:
        z = gru(z)[1][-1]
    for layer, (weights, bias, *scale) in zip(layers, parameters):
        if layer.kind == "dense":
            z = functional.linear(z.permute(0, 2, 3, 1).flatten(1) if z.dim() > 2 else z, weights, bias)
        elif layer.normalised:
            z = functional.conv2d(z, weights, padding=1)
            z = functional.batch_norm(z, None, None, *scale, bias, training=True)
        else:
            z = functional.conv2d(z, weights, bias, padding=1)
        if layer.activation != "softmax":
            z = z.tanh_() if layer.activation == "tanh" else z.relu_()
        if layer.kind == "conv":
            z = functional.max_pool2d(z, 2)
    return z


def train(first, end):
    for step in range(first, end):
        loss = functional.cross_entropy(forward(batches[step]), classes[step])
        optimizer.zero_grad(set_to_none=True)
        loss.backward()
        optimizer.step()
    return loss.item()


pixels = torch.from_numpy(inputs)
recurrent = [layer for layer in layers if layer.kind == "gru"]
if recurrent:
    gru, layers = gru_of(recurrent), layers[len(recurrent) :]
    batches = list(pixels.squeeze(4).transpose(1, 2).contiguous())
else:
    batches = list(pixels.permute(0, 1, 4, 2, 3) if layers[0].kind == "conv" else pixels.flatten(2))
classes = list(torch.from_numpy(labels))
parameters = [parameters_of(layer) for layer in layers]
kind = torch.optim.Adam if optimizer_name == "adam" else torch.optim.SGD
# Before version 2.4, PyTorch has no fused optimisers for the CPU.
fused = {"fused": True} if torch.__version__ >= "2.4" else {}
learned = [each for layer in parameters for each in layer] + (list(gru.parameters()) if recurrent else [])
optimizer = kind([each for each in learned if each.requires_grad], lr=rate, **fused)
blas = "MKL" if torch.backends.mkl.is_available() else "a BLAS other than MKL"
serve(f"{torch.__version__} on {blas}", train)
