package org.openlines.agent.common.storage;

import org.jspecify.annotations.Nullable;

/** Something that a {@link JsonTable} holds. */
public interface JsonRow {
    String id();

    /** The call or persona that it is about, by which it is erased. */
    @Nullable
    String leg();
}
