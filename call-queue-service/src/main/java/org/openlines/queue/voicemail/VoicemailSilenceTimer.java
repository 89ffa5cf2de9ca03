package org.openlines.queue.voicemail;

import jakarta.inject.Singleton;
import org.openlines.queue.recordings.OffAirRecorder;
import org.openlines.queue.store.BoardStore;

/** Restarts a voicemail's silence timer whenever the recorder hears its caller. */
@Singleton
class VoicemailSilenceTimer implements OffAirRecorder.VoiceListener {
    private final BoardStore store;

    VoicemailSilenceTimer(BoardStore store) {
        this.store = store;
    }

    @Override
    public void stillTalking(String callSid) {
        store.act(change -> VoicemailDecisions.stillTalking(change, callSid));
    }
}
