package org.openlines.agent.events;

import org.jspecify.annotations.Nullable;
import org.openlines.agent.offair.OffAirDispatcher;
import org.openlines.agent.onair.OnAirDispatcher;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.State;

/** Sends each event and each change of state to the on-air side, the off-air side, or both. Confined to the loop. */
public final class ConversationDispatcher {
    private final OnAirDispatcher onAir;
    private final OffAirDispatcher offAir;

    public ConversationDispatcher(OnAirDispatcher onAir, OffAirDispatcher offAir) {
        this.onAir = onAir;
        this.offAir = offAir;
    }

    public void on(Message message) {
        if (message instanceof HearingEvent event) {
            if (aired(event)) {
                onAir.on(event);
            } else {
                offAir.on(event);
            }
        } else if (message instanceof SpeechEvent event) {
            if (Legs.isPersona(event.leg())) {
                onAir.on(event);
            } else {
                offAir.on(event);
            }
        } else if (message instanceof CallEvent.KeyPressed press) {
            offAir.on(press);
        } else if (message instanceof RouterEvent.Dumped dump) {
            onAir.on(dump);
        }
    }

    public void changed(@Nullable State before, @Nullable State after) {
        offAir.changed(before, after);
        onAir.changed(before, after);
    }

    private static boolean aired(HearingEvent event) {
        if (event instanceof HearingEvent.TurnEnded ended) {
            return ended.turn().showId() != null;
        }
        if (event instanceof HearingEvent.TurnLikely likely) {
            return likely.turn().showId() != null;
        }
        return (event instanceof HearingEvent.SpeechStarted started && started.aired())
                || (event instanceof HearingEvent.FalseAlarm alarm && alarm.aired())
                || (event instanceof HearingEvent.PhraseHeard phrase && phrase.aired());
    }
}
