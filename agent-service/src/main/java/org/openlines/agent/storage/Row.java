package org.openlines.agent.storage;

import org.jspecify.annotations.Nullable;

/** Something that a {@link Table} holds. */
public interface Row {
    String id();

    /** The call or persona that it is about, by which it is erased. */
    @Nullable
    String leg();
}
