package org.openlines.queue.privacy;

import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.StateView;

/** Whether a show is under way. There is always a current show, so this goes by who is there and what sounds. */
final class ShowActivity {
    private ShowActivity() {}

    static boolean isUnderWay(StateView state) {
        boolean callers = state.all(Line.class).stream()
                .anyMatch(line -> line.showId() != null && line.state() != LineState.ENDED);
        boolean streaming = state.all(RouterState.Stream.class).stream()
                .anyMatch(stream -> stream.status() == RouterState.Stream.Status.LIVE);
        boolean voices = state.all(RouterState.Mixer.class).stream()
                .flatMap(mixer -> mixer.legs().stream())
                .anyMatch(fader -> fader.kind() != RouterState.Kind.MUSIC && fader.kind() != RouterState.Kind.EFFECTS);
        // A microphone that is always on counts only until five minutes of silence have stopped the recording.
        boolean sounding = state.all(RouterState.Recording.class).stream()
                .anyMatch(recording -> switch (recording.status()) {
                    case RECORDING -> true;
                    case PAUSED, STOPPED -> voices;
                    case WAITING -> false;
                });
        return callers || streaming || sounding;
    }
}
