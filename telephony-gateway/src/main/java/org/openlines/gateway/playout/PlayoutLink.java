package org.openlines.gateway.playout;

import java.util.List;

/** The outbound audio of one caller's connection. No method blocks. */
public interface PlayoutLink {
    /** Of the samples that it carries, both ways. */
    int rate();

    /** The far end queues the samples and plays them in real time. */
    void play(short[] samples);

    /** Empties the far end's queue. */
    void clear();

    /** Asks to hear back once all before it has played. False where the far end has no marks. */
    default boolean mark(String name) {
        return false;
    }

    /** Whether the socket takes nothing for now. */
    boolean congested();

    /** Shows an announcement in writing. False where there is no screen. */
    default boolean caption(List<String> sentences, boolean spoken) {
        return false;
    }
}
