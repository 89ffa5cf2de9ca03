package org.openlines.queue.lines;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.Role;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.AnswerSchedule;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.config.QueueConfig;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.KnownAgents;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** Who answers the number, and how callers wait. */
@Path(QueuePaths.LINES)
public class LineSettingsResource {
    private static final int MAX_SLOTS = 100;
    private static final int DAYS_IN_A_WEEK = 7;
    private static final int MAX_AGENT_ID = 200;

    /** As a request, what is absent stays as it is. */
    public record Options(
            LineSettings.@Nullable Mode mode,
            @Nullable String agentId,
            @Nullable Boolean blockAll,
            @Nullable Boolean screener,
            @Nullable Integer maxScreening,
            @Nullable Boolean waitingRoom,
            Line.@Nullable Feed holdFeed,
            @Nullable Integer maxQueueSize,
            @Nullable Integer maxConcurrency,
            @Nullable Integer maxWaitSeconds,
            @Nullable Boolean voicemail,
            @Nullable Boolean callbacks,
            @Nullable Boolean apologyText,
            @Nullable String country,
            @Nullable String timeZone,
            @Nullable List<String> allowedCountries,
            @Nullable Integer dailyCallCap) {
        static Options of(LineRules r) {
            return new Options(
                    r.mode,
                    r.agentId,
                    r.blockAll,
                    r.screener,
                    r.maxScreening,
                    r.waitingRoom,
                    r.holdFeed,
                    r.maxQueueSize,
                    r.maxConcurrency,
                    r.maxWaitSeconds,
                    r.voicemail,
                    r.callbacks,
                    r.apologyText,
                    r.country,
                    r.timeZone,
                    r.allowedCountries,
                    r.dailyCallCap);
        }
    }

    private final BoardStore store;
    private final KnownAgents agents;

    LineSettingsResource(BoardStore store, KnownAgents agents) {
        this.store = store;
        this.agents = agents;
    }

    @GET
    @OpenTo(Role.PRODUCER)
    public Options get() {
        return store.read(board -> Options.of(board.rules()));
    }

    @POST
    public Options set(@BeanParam Requester who, @Nullable Options body) {
        RoleChecks.hostOnly(who, "change how the lines are answered");
        Options given = Fields.body(body);
        if (given.mode() == LineSettings.Mode.AGENT) {
            agents.require(given.agentId());
        }
        return edit(change -> {
            Line.Feed feedBefore = change.rules().holdFeed;
            apply(given, change.editRules());
            if (change.rules().holdFeed != feedBefore) {
                change.refresh(CallGroup.WAITING);
            }
        });
    }

    @POST
    @Path("block-all")
    public Options blockAll() {
        return edit(change -> change.editRules().blockAll = true);
    }

    @POST
    @Path("unblock-all")
    public Options unblockAll() {
        return edit(change -> change.editRules().blockAll = false);
    }

    @GET
    @Path("schedule")
    public AnswerSchedule schedule() {
        return store.read(board -> board.rules().schedule);
    }

    @PUT
    @Path("schedule")
    public AnswerSchedule setSchedule(@BeanParam Requester who, @Nullable AnswerSchedule body) {
        RoleChecks.hostOnly(who, "change the schedule");
        AnswerSchedule schedule = checked(Fields.body(body));
        edit(change -> {
            change.editRules().schedule = schedule;
            change.editRules().scheduled = null;
            ScheduleDecisions.follow(change);
        });
        return schedule;
    }

    private Options edit(Consumer<BoardChange> edit) {
        return store.decide(change -> {
            edit.accept(change);
            change.emit(new StudioEvent.Changed(QueuePaths.LINES));
            return Options.of(change.rules());
        });
    }

    private static void apply(Options given, LineRules rules) {
        Fields fields = new Fields();
        if (given.mode() != null) {
            rules.mode = given.mode();
            rules.agentId = rules.mode == LineSettings.Mode.AGENT ? given.agentId() : null;
        }
        rules.blockAll = Objects.requireNonNullElse(given.blockAll(), rules.blockAll);
        rules.screener = Objects.requireNonNullElse(given.screener(), rules.screener);
        rules.waitingRoom = Objects.requireNonNullElse(given.waitingRoom(), rules.waitingRoom);
        rules.voicemail = Objects.requireNonNullElse(given.voicemail(), rules.voicemail);
        rules.callbacks = Objects.requireNonNullElse(given.callbacks(), rules.callbacks);
        rules.apologyText = Objects.requireNonNullElse(given.apologyText(), rules.apologyText);
        rules.maxScreening = fields.number("max_screening", given.maxScreening(), rules.maxScreening, 1, 50);
        rules.maxQueueSize = fields.number(
                "max_queue_size", given.maxQueueSize(), rules.maxQueueSize, 0, QueueConfig.MAX_QUEUE_SIZE);
        rules.maxConcurrency = fields.number(
                "max_concurrency", given.maxConcurrency(), rules.maxConcurrency, 0, QueueConfig.MAX_CONCURRENCY);
        rules.maxWaitSeconds =
                fields.number("max_wait_seconds", given.maxWaitSeconds(), rules.maxWaitSeconds, 0, 86_400);
        rules.dailyCallCap = fields.number("daily_call_cap", given.dailyCallCap(), rules.dailyCallCap, 0, 100_000);
        rules.holdFeed = Objects.requireNonNullElse(given.holdFeed(), rules.holdFeed);
        if (rules.holdFeed != Line.Feed.HOLD_MUSIC && rules.holdFeed != Line.Feed.PROGRAMME) {
            fields.reject("hold_feed", "must be hold_music or programme");
        }
        rules.timeZone = Objects.requireNonNullElse(given.timeZone(), rules.timeZone);
        if (given.timeZone() != null && !ZoneId.getAvailableZoneIds().contains(rules.timeZone)) {
            fields.reject("time_zone", "must be a zone such as America/Denver");
        }
        rules.country = country(fields, "country", Objects.requireNonNullElse(given.country(), rules.country));
        rules.allowedCountries = Objects.requireNonNullElse(given.allowedCountries(), rules.allowedCountries).stream()
                .map(code -> country(fields, "allowed_countries", code))
                .distinct()
                .toList();
        fields.check();
    }

    private static String country(Fields fields, String field, @Nullable String given) {
        String code = given == null ? "" : given.strip().toUpperCase(Locale.ROOT);
        if (!PhoneNumbers.isCountry(code)) {
            fields.reject(field, "takes two-letter country codes, such as US or GB");
        }
        return code;
    }

    AnswerSchedule checked(AnswerSchedule given) {
        Fields fields = new Fields();
        List<AnswerSchedule.Slot> slots = Objects.requireNonNullElse(given.slots(), List.of());
        if (slots.size() > MAX_SLOTS) {
            throw Problem.badRequest("A schedule has at most " + MAX_SLOTS + " slots.");
        }
        for (int i = 0; i < slots.size(); i++) {
            String name = "slots[" + i + "]";
            AnswerSchedule.Slot slot = Fields.require(name, slots.get(i));
            if (slot.days() == null
                    || slot.days().isEmpty()
                    || slot.days().stream().anyMatch(Objects::isNull)) {
                fields.reject(name + ".days", "needs at least one day");
            } else if (slot.days().size() > DAYS_IN_A_WEEK) {
                fields.reject(name + ".days", "has more than " + DAYS_IN_A_WEEK + " entries");
            }
            time(fields, name + ".from", slot.from());
            time(fields, name + ".to", slot.to());
            answer(fields, name, slot.mode(), slot.agentId());
        }
        AnswerSchedule.Answer otherwise =
                Objects.requireNonNullElse(given.otherwise(), AnswerSchedule.NONE.otherwise());
        answer(fields, "otherwise", otherwise.mode(), otherwise.agentId());
        fields.check();
        return new AnswerSchedule(given.enabled(), slots, otherwise);
    }

    private void answer(Fields fields, String name, LineSettings.@Nullable Mode mode, @Nullable String agentId) {
        fields.optionalText(name + ".agent_id", agentId, MAX_AGENT_ID);
        if (mode == null) {
            fields.reject(name + ".mode", "is required");
        } else if (mode == LineSettings.Mode.AGENT && !agents.exists(agentId)) {
            fields.reject(name + ".agent_id", "must be the id of an agent");
        }
    }

    private static void time(Fields fields, String name, @Nullable String text) {
        if (text == null || !text.matches("([01]\\d|2[0-3]):[0-5]\\d")) {
            fields.reject(name, "must be a time from 00:00 to 23:59");
        }
    }
}
