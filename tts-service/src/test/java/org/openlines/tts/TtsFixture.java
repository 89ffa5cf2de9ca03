package org.openlines.tts;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Settings;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Voice;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderChoices;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.servicetesting.TestSettings;
import org.openlines.tts.config.TtsConfig;
import org.openlines.tts.hosted.HostedProviders;
import org.openlines.tts.speech.FailoverSpeaker;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.TtsThreadPools;
import org.openlines.tts.speech.VoiceCatalog;
import org.openlines.tts.speech.VoiceInfo;
import org.openlines.tts.text.TextNormalizer;
import org.openlines.tts.utterances.UtteranceDispatcher;

/** The service without Kafka and Piper. What it sends is kept in lists, and its local engine hums one level. */
public final class TtsFixture {
    public static final short LOCAL = 7_777;
    public static final int LOCAL_SAMPLES = 2_400;

    public final FakePublisher publisher = new FakePublisher();
    public final List<AudioFrame> frames = new CopyOnWriteArrayList<>();
    public final List<Synthesizer.Job> localJobs = new CopyOnWriteArrayList<>();
    public final Executor threads = TtsThreadPools.upTo(16, "test");
    public final TextNormalizer normalizer = new TextNormalizer(Map::of, () -> "en");
    public final InstantSource clock = () -> this.now;
    public final ProviderChain chain;
    public final VoiceCatalog catalog;
    public final FailoverSpeaker speaker;
    public final UtteranceDispatcher utterances;

    public volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");

    /** The local engine fails on {@code broken}, and takes for ever over {@code slow}. */
    private final class ConstantToneEngine implements Synthesizer {
        @Override
        public void speak(Provider provider, Job job, Output output) throws IOException, InterruptedException {
            localJobs.add(job);
            if (job.text().startsWith("broken")) {
                throw new IOException("broken");
            }
            if (job.text().startsWith("slow")) {
                Thread.sleep(60_000);
            }
            short[] hum = new short[LOCAL_SAMPLES];
            Arrays.fill(hum, LOCAL);
            output.write(hum, 24_000);
        }

        @Override
        public List<VoiceInfo> usualVoices() {
            return VoiceInfo.named(List.of("her"), List.of("him"));
        }
    }

    public TtsFixture(Map<String, String> settings) {
        Map<Provider, Synthesizer> providers =
                HostedProviders.of(TestSettings.mapping(TtsConfig.class, settings), new Settings(settings), () -> "en");
        providers.put(Provider.local("piper", "Piper", "piper"), new ConstantToneEngine());
        ProviderChoices.Store none = new ProviderChoices.Store() {
            @Override
            public ProviderChoices load() {
                return ProviderChoices.NONE;
            }

            @Override
            public void save(ProviderChoices choices) {
                throw new UnsupportedOperationException();
            }
        };
        chain = new ProviderChain("tts", List.copyOf(providers.keySet()), none, publisher.alerts(), clock);
        catalog = new VoiceCatalog(
                providers.entrySet().stream()
                        .collect(Collectors.toMap(each -> each.getKey().id(), Map.Entry::getValue)),
                threads,
                clock);
        speaker = new FailoverSpeaker(chain, catalog, publisher);
        utterances = new UtteranceDispatcher(
                speaker, normalizer, new UtteranceDispatcher.Outputs(frames::addAll, publisher), threads, clock);
    }

    public void send(SpeechEvent event) {
        utterances.handle(event, now);
    }

    /** One utterance on the leg {@code call}, in a piece for each text. */
    public void say(String id, Voice voice, String... pieces) {
        for (int i = 0; i < pieces.length; i++) {
            send(new SpeechEvent.Say("call", id, i, pieces[i], i == pieces.length - 1, false, voice));
        }
    }

    /** The utterance's samples, once it has been closed. */
    public List<Short> awaitSound(String id) {
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> frames.stream()
                        .anyMatch(frame -> frame.utteranceId().equals(id) && frame.has(AudioFrame.LAST)));
        return sound(id);
    }

    public List<Short> sound(String id) {
        List<Short> samples = new ArrayList<>();
        for (AudioFrame frame : frames) {
            for (int i = 0; i < frame.samples().length && frame.utteranceId().equals(id); i++) {
                samples.add(frame.samples()[i]);
            }
        }
        return samples;
    }

    public <T> List<T> sent(Class<T> type) {
        return publisher.sent(type);
    }
}
