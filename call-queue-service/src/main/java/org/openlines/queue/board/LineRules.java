package org.openlines.queue.board;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.Show;

/** What the host has set, and the current show. Kept in Redis, with a copy in PostgreSQL for a Redis that starts empty. */
public final class LineRules {
    /** The settings as last seen at start-up. One that has changed since overrides what was set at the console. */
    public record Configured(int maxQueueSize, int maxConcurrency, boolean screener) {}

    public record PhoneHost(String id, String name, String phone, String pinDigest, boolean onAir) {}

    public record Invitation(
            String id,
            String tokenDigest,
            String name,
            @Nullable String agentId,
            Instant expiresAt) {}

    public @Nullable Show show;
    public @Nullable Configured configured;

    public LineSettings.Mode mode = LineSettings.Mode.SHOW;
    public @Nullable String agentId;
    public boolean blockAll;
    public boolean screener;
    public int maxScreening = 3;
    public boolean waitingRoom;
    public Line.Feed holdFeed = Line.Feed.HOLD_MUSIC;
    public int maxQueueSize;
    public int maxConcurrency;
    public int maxWaitSeconds = 900;
    public boolean voicemail = true;
    public boolean callbacks = true;
    public boolean apologyText;
    public String country = "US";
    public String timeZone = "UTC";
    public List<String> allowedCountries = List.of("US", "CA");
    public int dailyCallCap = 100;

    public AnswerSchedule schedule = AnswerSchedule.NONE;
    /** What the schedule last asked for. A change by hand holds until it asks for something else. */
    public AnswerSchedule.@Nullable Answer scheduled;

    public List<Integer> channels = List.of();
    public RegionRules regions = RegionRules.DEFAULT;
    public List<PhoneHost> phoneHosts = List.of();
    public LineSettings.CallIn callIn = LineSettings.CallIn.PUBLIC;
    public List<Invitation> invitations = List.of();

    public Show currentShow() {
        return Objects.requireNonNull(show, "The studio has not been opened");
    }

    public LineSettings settings() {
        return new LineSettings(
                mode, agentId, blockAll, screener, waitingRoom, holdFeed, maxQueueSize, maxConcurrency, callIn);
    }
}
