package org.openlines.tts;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.providers.Provider;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.VoiceInfo;

/** Takes Piper's place in the service's tests: half a second of a tone for any text. */
@Singleton
class ToneSynthesizer implements Synthesizer {
    private static final int RATE = 16_000;

    private final List<String> spoken = new CopyOnWriteArrayList<>();

    List<String> spoken() {
        return List.copyOf(spoken);
    }

    @Override
    public void speak(Provider provider, Job job, Output output) {
        spoken.add(job.text());
        short[] tone = new short[RATE / 2];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (short) (8_000 * Math.sin(2 * Math.PI * 440 * i / RATE));
        }
        output.write(tone, RATE);
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return List.of(new VoiceInfo("tone", "tone", VoiceInfo.FEMALE, true));
    }
}
