package org.openlines.contracts;

/** Something that happened, or is asked for. Keyed by leg where there is one. */
public sealed interface Event extends Message
        permits CallEvent,
                CallCommand,
                QueueEvent,
                HearingEvent,
                TranscriptEvent,
                SpeechEvent,
                AgentEvent,
                RouterEvent,
                StudioEvent {}
