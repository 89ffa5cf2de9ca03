package org.openlines.queue.lines;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Service;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.flow.Script;
import org.openlines.queue.store.Threads;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has tts-service voice and cache what nearly every caller hears. Speech gets only the CPU that is left, so in a burst
 * of calls there would be none to make the greeting.
 */
@Singleton
public class FirstWords {
    private static final Logger LOG = LoggerFactory.getLogger(FirstWords.class);
    private static final List<Integer> RATES = List.of(8_000, 16_000);
    private static final int MAX_TRIES = 240;
    private static final long RETRY_MS = 250;

    private final Peers peers;

    FirstWords(Peers peers) {
        this.peers = peers;
    }

    void start(@Observes StartupEvent start) {
        Threads.named("first-words").newThread(this::voiceAll).start();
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
                for (String sentence : Script.USUAL) {
                    peers.post(Service.TTS_SERVICE, "/internal/speech", new Prompt(sentence, rate, Voice.ANNOUNCER));
                }
            }
            return true;
        } catch (Unavailable | Problem e) {
            LOG.debug("The usual announcements cannot be voiced yet", e);
            return false;
        }
    }
}
