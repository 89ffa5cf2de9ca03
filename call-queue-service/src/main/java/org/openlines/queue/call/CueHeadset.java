package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;

/**
 * The headset in which a caller is cued or in talkback.
 *
 * @param begunBy the user who asked for it, which may be a button box that acts for the wearer; null in a call that
 *     release 0.1 stored
 */
public record CueHeadset(String leg, @Nullable String begunBy) {}
