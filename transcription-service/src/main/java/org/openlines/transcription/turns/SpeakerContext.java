package org.openlines.transcription.turns;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.transcription.recognition.RecognitionHints;
import org.openlines.transcription.settings.HearingSettings;

/** What the studio knows of the party on one leg. It may change from turn to turn. */
public interface SpeakerContext {
    String leg();

    boolean aired();

    /** Whether an AI may be waiting to reply. */
    boolean awaited();

    String role();

    /** Absent off air. */
    @Nullable
    String showAt(Instant time);

    RecognitionHints hints();

    HearingSettings.Pace pace();
}
