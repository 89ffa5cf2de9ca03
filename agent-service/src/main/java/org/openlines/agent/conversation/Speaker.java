package org.openlines.agent.conversation;

import org.openlines.contracts.Voice;

/**
 * An AI with a voice.
 *
 * @param leg where it is played: a persona's own leg, or the call that it is on
 * @param role as in a {@link Turn}
 */
public record Speaker(String leg, String name, String role, Voice voice) {}
