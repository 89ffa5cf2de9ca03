package org.openlines.queue.call;

import java.time.Instant;

/** The version and digest of a call's line as it was last published. */
public final class PublishedLine {
    private long version;
    private String digest;

    PublishedLine(StoredCall stored) {
        version = stored.version;
        digest = stored.published;
    }

    void writeTo(StoredCall stored) {
        stored.version = version;
        stored.published = digest;
    }

    public long version() {
        return version;
    }

    /** Takes a new version if the digest differs from the last one, and returns whether it did. */
    public boolean advanceTo(String newDigest, Instant now) {
        if (newDigest.equals(digest)) {
            return false;
        }
        digest = newDigest;
        // Using the time keeps versions rising even after Redis has lost its last writes.
        version = Math.max(version + 1, now.toEpochMilli());
        return true;
    }

    /** Has the line published again, though nothing in it has changed. */
    public void invalidate() {
        digest = "";
    }
}
