package org.openlines.bench.reply;

/** Who transcribes and speaks. */
enum Speech {
    /** Whisper base and Piper. */
    LOCAL,
    /** OpenAI-compatible stand-ins. */
    HOSTED;

    static final String PIPER_VOICE = "en_US-ljspeech-medium";
    static final String HOSTED_VOICE = "alloy";
}
