package org.openlines.agent.common.conversation;

import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;

/**
 * An AI with a voice.
 *
 * @param leg where it is played: a persona's own leg, or the call that it is on
 * @param role as in a {@link Turn}
 */
public record AiSpeaker(String leg, String name, String role, Voice voice) {}
