package org.openlines.agent.stage;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.conversation.Speaker;
import org.openlines.agent.personas.Persona;
import org.openlines.agent.summaries.AiredCall;
import org.openlines.contracts.PersonaLeg;

/** A persona while it is on air. */
final class Guest {
    final Persona persona;
    final Speaker speaker;
    final Instant since;
    /** A regular's calls in earlier shows, newest first. */
    List<AiredCall> memories = List.of();

    boolean muted;
    boolean opened;
    boolean leaving;
    Instant lastSpoke;

    @Nullable
    PersonaLeg shown;

    Guest(Persona persona, Instant since) {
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
