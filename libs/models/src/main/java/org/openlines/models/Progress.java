package org.openlines.models;

/** Hears how a download is going. */
public interface Progress {
    Progress NONE = (name, doneBytes, totalBytes) -> {};

    /** @param totalBytes -1 while the size is unknown; equal to {@code doneBytes} in the last call for a file */
    void advanced(String name, long doneBytes, long totalBytes);
}
