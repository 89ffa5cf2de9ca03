package org.openlines.contracts;

/**
 * The body of {@code POST /internal/speech} on tts-service, which caches the answer: mono 16-bit little-endian PCM at
 * {@code rate}.
 */
public record Prompt(String text, int rate, Voice voice) {}
