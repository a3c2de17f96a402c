"""Backprop in PyTorch, with a fused optimiser and pictures held channels last. See exchange.py."""

import timeit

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
    """The matrices, and then in a transformer a norm's scale, or else a bias and any scale."""
    weights = [torch.from_numpy(each) for each in layer.weights]
    inputs, outputs = weights[0].shape[-2:]
    if layer.kind == "conv":
        weights = [weights[0].permute(3, 2, 0, 1).clone(memory_format=torch.channels_last)]
    elif layer.kind != "embed":
        weights = [each.t().contiguous() for each in weights]
    if steps:
        weights += [] if layer.kind == "embed" else [torch.ones(inputs)]
    else:
        weights += [torch.zeros(outputs)] + ([torch.ones(outputs)] if "batchnorm" in layer.parts else [])
    return [each.requires_grad_() for each in weights]


def transformer(symbols):
    (table, places), *branches, (top, top_scale) = parameters
    x = functional.embedding(symbols, table) + places
    for layer, (first, second, scale) in zip(layers[1:], branches):
        h = functional.linear(functional.layer_norm(x, scale.shape, scale), first)
        if layer.kind == "attention":
            q, k, v = (each.transpose(1, 2) for each in h.view(batch, steps, 3, layer.numbers[1], -1).unbind(2))
            h = functional.scaled_dot_product_attention(q, k, v, is_causal=True).transpose(1, 2).reshape(x.shape)
        else:
            h = functional.gelu(h)
        x = x + functional.linear(h, second)
    return functional.linear(functional.layer_norm(x, top_scale.shape, top_scale), top).flatten(0, 1)


def classifier(z):
    if recurrent:
        z = gru(z)[1][-1]
    entered = []
    for layer, (weights, bias, *scale) in zip(layers, parameters):
        entered.append(z)
        if layer.kind == "dense":
            z = functional.linear(z.permute(0, 2, 3, 1).flatten(1) if z.dim() > 2 else z, weights, bias)
        elif scale:
            z = functional.conv2d(z, weights, padding=1)
            z = functional.max_pool2d(z, 2) if pools_first(layer) else z
            z = functional.batch_norm(z, None, None, *scale, bias, training=True)
        else:
            z = functional.conv2d(z, weights, bias, padding=1)
        if layer.activation != "softmax":
            z = z.tanh_() if layer.activation == "tanh" else z.relu_()
        if "skip:2" in layer.parts:
            z = z + entered[-2]
        if "pool" in layer.parts and not pools_first(layer):
            z = functional.max_pool2d(z, 2)
        if "pool:all" in layer.parts:
            z = functional.max_pool2d(z, z.shape[-1])
    return z


def product_time(dtype):
    x = torch.ones(128, 128, dtype=dtype)
    return min(timeit.repeat(lambda: x @ x, number=3, repeat=5))


@torch.no_grad()
def muon(w, velocity, blocks):
    """As torch.optim.Muon, which takes only plain matrices, and bfloat16 even where that is slow."""
    ahead = w.grad.add(velocity.mul_(MOMENTUM).add_(w.grad), alpha=MOMENTUM)
    if w.dim() == 4:
        w, ahead = w.permute(0, 2, 3, 1), ahead.permute(0, 2, 3, 1)
    for block, x in zip(w.view(len(w), -1).chunk(blocks), ahead.reshape(len(w), -1).chunk(blocks)):
        outputs, inputs = x.shape
        x = ((x if outputs <= inputs else x.T) / (x.norm() + 1e-30)).to(muon_dtype)
        for _ in range(5):
            gram = x @ x.T
            x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=B, alpha=C), x, beta=A)
        block.add_(x if outputs <= inputs else x.T, alpha=-rate * max(1, outputs / inputs) ** 0.5)


def train(first, end):
    for step in range(first, end):
        loss = functional.cross_entropy(forward(batches[step % len(batches)]), classes[step % len(batches)])
        optimizer.zero_grad(set_to_none=True)
        loss.backward()
        optimizer.step()
        for w, velocity, blocks in by_muon:
            muon(w, velocity, blocks)
            w.grad = None
    return loss.item()


samples = torch.from_numpy(inputs)
recurrent = [layer for layer in layers if layer.kind == "gru"]
if recurrent:
    gru, layers = gru_of(recurrent), layers[len(recurrent) :]
    batches = list(samples.squeeze(4).transpose(1, 2).contiguous())
else:
    batches = list(samples if steps else samples.permute(0, 1, 4, 2, 3) if layers[0].kind == "conv" else samples.flatten(2))
classes = list(torch.from_numpy(labels))
parameters = [parameters_of(layer) for layer in layers]
forward = transformer if steps else classifier
sorted_out = [(w, muon_blocks(i, j)) for i, each in enumerate(parameters) for j, w in enumerate(each)]
by_muon = [(w, torch.zeros_like(w), blocks) for w, blocks in sorted_out if blocks]
muon_dtype = min(torch.float32, torch.bfloat16, key=product_time)
learned = [w for w, blocks in sorted_out if not blocks] + [w for w in (gru.parameters() if recurrent else []) if w.requires_grad]
if optimizer_name == "SGD":
    optimizer = torch.optim.SGD(learned, lr=rate, fused=True)
else:
    optimizer = torch.optim.Adam(learned, lr=adam_rate, betas=(0.9, square_decay), fused=True)
blas = "MKL" if torch.backends.mkl.is_available() else "a BLAS other than MKL"
serve(f"{torch.__version__} on {blas}" + (f", Muon in {muon_dtype}" if by_muon else ""), train)
