package org.openlines.tts.speech;

import java.io.IOException;
import java.util.List;
import org.openlines.providers.Provider;

/** One way of turning text into sound. Safe from any thread. */
public interface Synthesizer {
    /** Takes mono 16-bit samples in order, on the thread that called {@link #speak}, and may keep them. */
    interface Output {
        void write(short[] samples, int rate);
    }

    /**
     * @param voice the provider's own id for it
     * @param variant see {@link Voice#variant}
     */
    record Job(String text, String voice, int variant, SynthesisPriority priority) {}

    /**
     * Blocks until all is spoken; interrupting the thread cancels it. Any exception is the provider's failure.
     */
    void speak(Provider provider, Job job, Output output) throws IOException, InterruptedException;

    /** The voices that are known without asking. */
    List<VoiceInfo> usualVoices();

    /** The voices that the provider has now. May block. */
    default List<VoiceInfo> voices(Provider provider) throws IOException, InterruptedException {
        return usualVoices();
    }
}
