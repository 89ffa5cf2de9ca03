"""Reads a JSON list of [said, heard] pairs, and prints their word error rate."""

import json
import sys

import jiwer
from whisper_normalizer.english import EnglishTextNormalizer

normalise = EnglishTextNormalizer()
pairs = json.loads(sys.stdin.buffer.readline())
print(jiwer.wer([normalise(said) for said, _ in pairs], [normalise(heard) for _, heard in pairs]))
