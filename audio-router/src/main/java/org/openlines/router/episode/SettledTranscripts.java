package org.openlines.router.episode;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Objects;
import java.util.function.BiFunction;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.api.CallLogApi.LoggedShow;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;

/** Waits for transcription to catch up, so that no export of an ended show lacks its last words. */
final class SettledTranscripts {
    /** The last turn of a show may go on into the next, for as long as a turn can last. */
    static final Duration ENDED_SHOW_WAIT = Duration.ofSeconds(60);

    /** A running show is never complete, so it is exported as it stands after this. */
    private static final Duration RUNNING_SHOW_WAIT = Duration.ofSeconds(5);

    private static final Duration ASK_EVERY = Duration.ofMillis(250);

    interface Sleeper {
        void sleep(long millis) throws InterruptedException;
    }

    private final BiFunction<String, Instant, ShowTranscript> source;
    private final InstantSource clock;
    private final Sleeper sleeper;

    SettledTranscripts(BiFunction<String, Instant, ShowTranscript> source, InstantSource clock, Sleeper sleeper) {
        this.source = source;
        this.clock = clock;
        this.sleeper = sleeper;
    }

    ShowTranscript of(LoggedShow show) {
        Instant asked = clock.instant();
        Instant until = Objects.requireNonNullElse(show.endedAt(), asked);
        Instant deadline = asked.plus(show.endedAt() == null ? RUNNING_SHOW_WAIT : ENDED_SHOW_WAIT);
        ShowTranscript transcript = source.apply(show.id(), until);
        while (!transcript.settled() && clock.instant().isBefore(deadline)) {
            try {
                sleeper.sleep(ASK_EVERY.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new Unavailable("Stopped while waiting for the transcript", e);
            }
            transcript = source.apply(show.id(), until);
        }
        if (!transcript.settled() && show.endedAt() != null) {
            throw Problem.unavailable("The end of this show is still being transcribed. Try again in a minute.");
        }
        return transcript;
    }
}
