package org.openlines.agent.onair.personas;

import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.PronunciationLines;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;

/**
 * An AI caller, as far as it is the same in every show.
 *
 * @param variant makes it sound unlike the others on the same installed voice
 * @param story a regular's background
 */
public record Persona(
        String key,
        String name,
        String gender,
        int ageFrom,
        int ageTo,
        @Nullable String voice,
        int variant,
        ModelChoice choice,
        String pronunciations,
        boolean regular,
        @Nullable String story,
        boolean builtIn) {

    public String leg() {
        return Legs.persona(key);
    }

    public AiSpeaker speaker() {
        return new AiSpeaker(
                leg(),
                name,
                Turn.aiCaller(name),
                new Voice(voice, gender, variant, PronunciationLines.parse(pronunciations)));
    }
}
