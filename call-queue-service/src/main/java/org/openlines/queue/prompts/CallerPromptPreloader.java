package org.openlines.queue.prompts;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Voice;
import org.openlines.contracts.api.TtsApi;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.store.QueueThreads;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has tts-service voice and cache what nearly every caller hears. Speech gets only the CPU that is left, so in a burst
 * of calls there would be none to make the greeting.
 */
@Singleton
public class CallerPromptPreloader {
    private static final Logger LOG = LoggerFactory.getLogger(CallerPromptPreloader.class);
    private static final List<Integer> RATES = List.of(8_000, 16_000);
    private static final int MAX_TRIES = 240;
    private static final long RETRY_MS = 250;

    private final TtsApi tts;

    CallerPromptPreloader(TtsApi tts) {
        this.tts = tts;
    }

    void start(@Observes StartupEvent start) {
        QueueThreads.named("first-words").newThread(this::voiceAll).start();
    }

    private void voiceAll() {
        try {
            for (int tries = 0; tries < MAX_TRIES && !voiced(); tries++) {
                Thread.sleep(RETRY_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean voiced() {
        try {
            for (int rate : RATES) {
                for (String sentence : CallerPrompts.USUAL) {
                    tts.prepare(new Prompt(sentence, rate, Voice.ANNOUNCER));
                }
            }
            return true;
        } catch (Unavailable | Problem e) {
            LOG.debug("The usual announcements cannot be voiced yet", e);
            return false;
        }
    }
}
