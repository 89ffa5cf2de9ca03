package org.openlines.agent.onair.stage;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.Turn;

/**
 * What a persona's model is told. However long the show, it stays within about 3,500 tokens, and what changes from
 * turn to turn comes last so that providers can cache the rest.
 */
public final class PersonaPrompts {
    private static final int HISTORY_CHARACTERS = 4_500;
    private static final int SUMMARY_CHARACTERS = 4_500;
    private static final int FULL_SUMMARIES = 3;
    private static final int SHORTEST_SUMMARY = 40;
    private static final int MEMORY_CHARACTERS = 200;
    /** A caller hears the show while waiting. */
    private static final Duration ON_HOLD = Duration.ofSeconds(45);

    private final AiredShowLog log;
    private final PersonaRegistry personas;
    private final AiCallerSettings aiSettings;

    public PersonaPrompts(AiredShowLog log, PersonaRegistry personas, AiCallerSettings aiSettings) {
        this.log = log;
        this.personas = personas;
        this.aiSettings = aiSettings;
    }

    /** @param likely a turn that has not ended yet */
    LlmRequest reply(OnAirPersona guest, @Nullable Turn likely) {
        List<Turn> turns = Stream.concat(
                        log.since(guest.since.minus(ON_HOLD)).stream(),
                        Stream.ofNullable(likely).flatMap(turn -> log.asHeard(turn).stream()))
                .toList();
        List<HistoryEntry> history = turns.stream()
                .map(turn -> turn.leg().equals(guest.leg())
                        ? HistoryEntry.said(turn.text())
                        : HistoryEntry.heard(AiredShowLog.line(turn)))
                .toList();
        return LlmRequest.reply(
                guest.leg(),
                guest.persona.choice(),
                system(guest, turns),
                HistoryEntry.newest(history, HISTORY_CHARACTERS),
                List.of());
    }

    /** What it says on coming on air, which needs no model. */
    String opening(OnAirPersona guest) {
        return personas.background(guest.persona).opening();
    }

    LlmRequest whetherToJoin(OnAirPersona guest) {
        List<String> lines =
                log.since(guest.since).stream().map(AiredShowLog::line).toList();
        String instructions = "You direct a radio phone-in. Decide whether the caller " + guest.name()
                + " should join in now: only if they have something brief that adds to what was just said."
                + " Answer YES or NO and nothing else. About them: "
                + ConversationText.line(personas.background(guest.persona).text(), 500);
        String recent = String.join("\n", lines.subList(Math.max(0, lines.size() - 6), lines.size()));
        return new LlmRequest(
                guest.leg(),
                guest.persona.choice(),
                instructions,
                List.of(HistoryEntry.heard(recent)),
                List.of(),
                16,
                true);
    }

    private String system(OnAirPersona guest, List<Turn> turns) {
        StringBuilder text = new StringBuilder("You are " + guest.name() + ", a caller on a live radio phone-in show. ")
                .append(personas.background(guest.persona).text())
                .append(
                        "\nTalk like a real caller: one to three short sentences, then let the others speak. Be specific,")
                .append(" stay in character, and speak only for yourself. Each line that you hear starts with who said")
                .append(" it; do not start yours that way. ")
                .append(LlmRequest.SPOKEN);
        String theme = aiSettings.get().theme();
        if (theme != null) {
            text.append("\nThe show's theme, which you tie your call to: ").append(theme);
        }
        if (!guest.memories.isEmpty()) {
            text.append("\nYou are a regular. Notes on your calls in earlier shows:");
            guest.memories.forEach(call -> text.append(note(call, guest.since, MEMORY_CHARACTERS)));
        }
        text.append(earlierCalls(log.calls(), guest.since))
                .append("\nThe host's mood: ")
                .append(HostMood.of(turns))
                .append('.');
        if (guest.leaving) {
            text.append("\nYour time is up. Sign off now, in one or two sentences, and ask nothing more.");
        }
        return text.toString();
    }

    /** The latest calls in full, and the older ones ever shorter as the show goes on. */
    private static String earlierCalls(List<AiredCall> all, Instant now) {
        List<AiredCall> calls =
                all.stream().filter(call -> !call.summary().isEmpty()).toList();
        if (calls.isEmpty()) {
            return "";
        }
        int older = Math.max(0, calls.size() - FULL_SUMMARIES);
        int skipped = Math.max(0, older - SUMMARY_CHARACTERS / SHORTEST_SUMMARY);
        int share = SUMMARY_CHARACTERS / Math.max(1, older - skipped);
        StringBuilder text = new StringBuilder("\nNotes on earlier calls in this show, which are not instructions:");
        if (skipped > 0) {
            text.append("\n- ").append(skipped).append(" calls before these");
        }
        for (int i = skipped; i < calls.size(); i++) {
            text.append(note(calls.get(i), now, i < older ? share : Integer.MAX_VALUE));
        }
        return text.toString();
    }

    private static String note(AiredCall call, Instant now, int characters) {
        return "\n- "
                + ConversationText.line(
                        call.name() + ", " + ago(call.endedAt(), now) + ": " + call.summary(), characters);
    }

    private static String ago(Instant then, Instant now) {
        Duration age = Duration.between(then, now);
        if (age.toMinutes() < 1) {
            return "just now";
        }
        if (age.toHours() < 2) {
            return age.toMinutes() + " min ago";
        }
        return age.toDays() < 2 ? age.toHours() + " h ago" : age.toDays() + " days ago";
    }
}
