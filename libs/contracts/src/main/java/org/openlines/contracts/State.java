package org.openlines.contracts;

/**
 * The latest value of one fact, on a compacted topic that every service replays at start-up and the console mirrors.
 * Each type has one writer. A key reads {@code kind/id}, or {@code kind} where there is only one.
 */
public sealed interface State extends Message
        permits Line,
                Language,
                Show,
                ShowMarks,
                TalkbackEnded,
                LineSettings,
                PersonaLeg,
                AgentState,
                RouterState,
                GatewayState,
                Alert {}
