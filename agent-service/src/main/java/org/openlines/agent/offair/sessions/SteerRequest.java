package org.openlines.agent.offair.sessions;

import org.jspecify.annotations.Nullable;

/** The body of a request to steer a call. */
public record SteerRequest(@Nullable String instruction) {}
