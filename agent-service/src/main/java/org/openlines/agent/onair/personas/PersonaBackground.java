package org.openlines.agent.onair.personas;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ToolCall;

/**
 * Who a persona is in this show.
 *
 * @param opening what it says on coming on air, which needs no model
 * @param about the leg of the call that it follows up
 */
public record PersonaBackground(
        String text, String opening, @Nullable String about) {
    public static final int LONGEST_TEXT = 2_000;
    public static final int LONGEST_OPENING = 300;

    /** What a model wrote as {@code background} and {@code opening}, if it wrote both. */
    public static Optional<PersonaBackground> written(ToolCall json, @Nullable String about) {
        return json.argument("background", LONGEST_TEXT)
                .flatMap(text -> json.argument("opening", LONGEST_OPENING)
                        .map(opening -> new PersonaBackground(text, opening, about)));
    }
}
