"""Prints pytorch-step.txt: what one step of SGD in PyTorch's own transformer layers does to each tensor."""
import torch
from torch import nn

torch.set_default_dtype(torch.float64)
SYMBOLS, WIDTH, HEADS, STEPS, SAMPLES, RATE = 5, 4, 2, 6, 3, 0.1
embed, places, norm, top = nn.Linear(SYMBOLS, WIDTH), nn.Embedding(STEPS, WIDTH), nn.LayerNorm(WIDTH), nn.Linear(WIDTH, SYMBOLS)
blocks = [nn.TransformerEncoderLayer(WIDTH, HEADS, 4 * WIDTH, 0.0, nn.GELU("tanh"), norm_first=True) for _ in range(2)]

tensors = {"layers.0.places": places.weight.data.T}
modules = {"layers.0.": embed, "layers.5.norm.": norm, "layers.5.": top}
for i, block in enumerate(blocks):
    first, second = f"layers.{2 * i + 1}.", f"layers.{2 * i + 2}."
    modules |= {first + "norm.": block.norm1, first + "out.": block.self_attn.out_proj}
    modules |= {second + "norm.": block.norm2, second + "up.": block.linear1, second + "down.": block.linear2}
    for j, name in enumerate(["query", "key", "value"]):
        tensors[f"{first}{name}.weight"] = block.self_attn.in_proj_weight.data.chunk(3)[j]
        tensors[f"{first}{name}.bias"] = block.self_attn.in_proj_bias.data.chunk(3)[j]
for prefix, module in modules.items():
    tensors |= {prefix + "weight": module.weight.data, prefix + "bias": module.bias.data}
for name, tensor in tensors.items():
    tensor.copy_(torch.sin(sum(name.encode()) + torch.arange(tensor.numel()) ** 2).reshape(tensor.shape))
before = {name: tensor.clone() for name, tensor in tensors.items()}

text = (torch.arange((STEPS + 1) * SAMPLES) ** 2 // 7 % SYMBOLS).reshape(STEPS + 1, SAMPLES)
x = embed(nn.functional.one_hot(text[:-1], SYMBOLS).double()) + places.weight[:, None]
for block in blocks:
    x = block(x, nn.Transformer.generate_square_subsequent_mask(STEPS), is_causal=True)
loss = nn.functional.cross_entropy(top(norm(x)).flatten(0, 1), text[1:].flatten(), reduction="sum") / SAMPLES
loss.backward()
torch.optim.SGD(nn.ModuleList([embed, places, norm, top, *blocks]).parameters(), RATE).step()
for name in sorted(tensors):
    print(name, *(f"{change:.8f}" for change in (tensors[name] - before[name]).flatten()))
