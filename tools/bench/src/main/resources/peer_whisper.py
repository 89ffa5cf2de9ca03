"""Times faster-whisper. Each line of input names a file of 16 kHz PCM; each answer is milliseconds, a tab and the text.

Arguments: the folder of the published weights, the folder for the converted model, and the number of threads.
"""

import json
import shutil
import sys
import time
from pathlib import Path

import numpy as np
from ctranslate2.specs import WhisperSpec
from faster_whisper import WhisperModel
from huggingface_hub import hf_hub_download
from safetensors.numpy import load_file


def convert(source: Path, target: Path) -> None:
    """Fills CTranslate2's model from the weights. Its own converter would need PyTorch, a download of gigabytes."""
    config = json.loads((source / "config.json").read_text())
    generation = json.loads((source / "generation_config.json").read_text())
    weights = {name.removeprefix("model."): value for name, value in load_file(source / "model.safetensors").items()}
    spec = WhisperSpec(
        config["encoder_layers"],
        config["encoder_attention_heads"],
        config["decoder_layers"],
        config["decoder_attention_heads"],
    )

    def linear(layer, *names):
        matrices = [weights[f"{name}.weight"] for name in names]
        layer.weight = np.concatenate(matrices)
        layer.bias = np.concatenate(
            [weights.get(f"{name}.bias", np.zeros(len(matrix), "float32")) for name, matrix in zip(names, matrices)]
        )

    def norm(layer, name):
        layer.gamma, layer.beta = weights[f"{name}.weight"], weights[f"{name}.bias"]

    def attention(layer, name, groups):
        norm(layer.layer_norm, f"{name}_layer_norm")
        for fused, parts in zip(layer.linear, [*groups, ["out"]]):
            linear(fused, *(f"{name}.{part}_proj" for part in parts))

    for side, stack in (("encoder", spec.encoder), ("decoder", spec.decoder)):
        stack.position_encodings.encodings = weights[f"{side}.embed_positions.weight"]
        norm(stack.layer_norm, f"{side}.layer_norm")
        for index, layer in enumerate(stack.layer):
            name = f"{side}.layers.{index}"
            attention(layer.self_attention, f"{name}.self_attn", [["q", "k", "v"]])
            if side == "decoder":
                attention(layer.attention, f"{name}.encoder_attn", [["q"], ["k", "v"]])
            norm(layer.ffn.layer_norm, f"{name}.final_layer_norm")
            linear(layer.ffn.linear_0, f"{name}.fc1")
            linear(layer.ffn.linear_1, f"{name}.fc2")
    linear(spec.encoder.conv1, "encoder.conv1")
    linear(spec.encoder.conv2, "encoder.conv2")
    spec.decoder.embeddings.weight = spec.decoder.projection.weight = weights["decoder.embed_tokens.weight"]

    tokenizer_file = hf_hub_download("openai/whisper-base", "tokenizer.json")
    tokenizer = json.loads(Path(tokenizer_file).read_text(encoding="utf-8"))
    ids = tokenizer["model"]["vocab"] | {token["content"]: token["id"] for token in tokenizer["added_tokens"]}
    tokens = sorted(ids, key=ids.get)
    tokens += [f"<|{0.02 * step:.2f}|>" for step in range(config["vocab_size"] - len(tokens))]
    spec.register_vocabulary(tokens)
    spec.config.suppress_ids = generation["suppress_tokens"]
    spec.config.suppress_ids_begin = generation["begin_suppress_tokens"]
    spec.config.lang_ids = sorted(generation["lang_to_id"].values())
    spec.config.alignment_heads = generation["alignment_heads"]
    spec.validate()
    spec.optimize(quantization=None)

    draft = target.with_suffix(".draft")
    draft.mkdir(parents=True, exist_ok=True)
    spec.save(str(draft))
    shutil.copyfile(tokenizer_file, draft / "tokenizer.json")
    draft.rename(target)


def main() -> None:
    source, target, threads = Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3])
    if not target.exists():
        convert(source, target)
    model = WhisperModel(str(target), device="cpu", compute_type="int8", cpu_threads=threads)
    for line in sys.stdin:
        audio = np.fromfile(line.strip(), "<i2").astype("float32") / 32768
        began = time.perf_counter()
        segments, _ = model.transcribe(audio, language="en", beam_size=1, temperature=0, without_timestamps=True)
        text = " ".join(" ".join(segment.text for segment in segments).split())
        millis = 1000 * (time.perf_counter() - began)
        sys.stdout.buffer.write(f"{millis:.1f}\t{text}\n".encode())
        sys.stdout.buffer.flush()


main()
