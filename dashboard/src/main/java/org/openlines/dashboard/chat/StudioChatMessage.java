package org.openlines.dashboard.chat;

import java.time.Instant;

public record StudioChatMessage(long id, String sender, String role, String text, Instant sentAt) {}
