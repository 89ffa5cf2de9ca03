package org.openlines.agent.onair.stage;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.onair.personas.Persona;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.contracts.PersonaLeg;

/** A persona while it is on air. */
final class OnAirPersona {
    final Persona persona;
    final AiSpeaker speaker;
    final Instant since;
    /** A regular's calls in earlier shows, newest first. */
    List<AiredCall> memories = List.of();

    boolean muted;
    boolean opened;
    boolean leaving;
    Instant lastSpoke;

    @Nullable
    PersonaLeg shown;

    OnAirPersona(Persona persona, Instant since) {
        this.persona = persona;
        this.speaker = persona.speaker();
        this.since = since;
        this.lastSpoke = since;
    }

    String leg() {
        return speaker.leg();
    }

    String name() {
        return speaker.name();
    }
}
