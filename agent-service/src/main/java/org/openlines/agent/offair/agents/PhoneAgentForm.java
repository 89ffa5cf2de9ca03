package org.openlines.agent.offair.agents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.PronunciationLines;
import org.openlines.agent.common.forms.FormChecks;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.service.Fields;

/** An agent as it is sent. Choices are plain text here, so that one refusal can name every field at fault. */
public record PhoneAgentForm(
        @Nullable String name,
        @Nullable String systemPrompt,
        @Nullable String firstMessage,
        @Nullable String owner,
        @Nullable String ownerPhone,
        @Nullable String provider,
        @Nullable String model,
        @Nullable String brain,
        @Nullable String backendUrl,
        @Nullable Boolean stateful,
        @Nullable String voice,
        @Nullable String gender,
        @Nullable String pronunciations,
        @Nullable String speech,
        @Nullable String address,
        @Nullable List<@Nullable String> tools,
        @Nullable List<@Nullable ContactForm> contacts,
        @Nullable List<@Nullable OptionForm> menu,
        @Nullable String idlePrompt,
        @Nullable Integer idleSeconds,
        @Nullable List<@Nullable String> endPhrases,
        @Nullable Integer maxCallSeconds,
        @Nullable String voicemailMessage,
        @Nullable String lateAnswer) {
    private static final int NAME = 60;
    private static final int SPOKEN = 2_000;
    private static final int MOST = 20;
    private static final int MENU_KEYS = 9;

    public record ContactForm(
            @Nullable String name, @Nullable String phone) {}

    public record OptionForm(
            @Nullable String label,
            @Nullable List<@Nullable String> phrases,
            @Nullable String action,
            @Nullable String contact) {}

    /** Merges a PATCH: the fields that were sent replace those of the existing agent. */
    PhoneAgentForm over(PhoneAgent old) {
        ObjectNode merged = Json.MAPPER.valueToTree(old);
        merged.setAll(Json.MAPPER.<ObjectNode>valueToTree(this));
        return Json.MAPPER.convertValue(merged, PhoneAgentForm.class);
    }

    /** @param hasBackend whether {@code AGUI_BACKEND_URL} is set */
    public PhoneAgent checked(String id, boolean hasBackend) {
        Fields fields = new Fields();
        String shownName = ConversationText.line(fields.text("name", name, NAME), NAME);
        ModelChoice choice = ModelChoice.checked(fields, provider, model);
        PhoneAgent.Brain mind = choice(fields, "brain", brain, PhoneAgent.Brain.MODEL);
        String elsewhere = address(fields);
        boolean needsPrompt = mind == PhoneAgent.Brain.MODEL && elsewhere == null;
        String prompt = needsPrompt
                ? fields.text("system_prompt", systemPrompt, 20_000)
                : fields.optionalText("system_prompt", systemPrompt, 20_000);
        List<PhoneAgent.Contact> people = each(
                fields,
                "contacts",
                contacts,
                MOST,
                (field, contact) -> new PhoneAgent.Contact(
                        fields.text(field + ".name", contact.name(), NAME),
                        number(fields, field + ".phone", fields.text(field + ".phone", contact.phone(), NAME))));
        List<AgentTool> allowed = tools == null
                ? List.of(AgentTool.HANG_UP, AgentTool.TAKE_MESSAGE)
                : each(
                        fields,
                        "tools",
                        tools,
                        MOST,
                        (field, tool) -> choice(fields, field, fields.text(field, tool, NAME), AgentTool.HANG_UP));
        if (allowed.contains(AgentTool.TRANSFER) && people.isEmpty()) {
            fields.reject("contacts", "needs at least one person for the transfer tool");
        }
        String texted = fields.optionalText("owner_phone", ownerPhone, NAME);
        PhoneAgent agent = new PhoneAgent(
                id,
                shownName,
                Objects.requireNonNullElse(prompt, ""),
                fields.optionalText("first_message", firstMessage, SPOKEN),
                fields.optionalText("owner", owner, NAME),
                texted == null ? null : international(fields, texted),
                choice.provider(),
                choice.model(),
                mind,
                backend(fields, mind == PhoneAgent.Brain.AG_UI && !hasBackend),
                Boolean.TRUE.equals(stateful),
                fields.optionalText("voice", voice, 200),
                FormChecks.gender(fields, gender == null || gender.isBlank() ? "female" : gender),
                PronunciationLines.checked(fields, pronunciations),
                choice(fields, "speech", speech, AgentState.Speech.STUDIO),
                elsewhere,
                allowed.stream().distinct().toList(),
                people,
                each(fields, "menu", menu, MENU_KEYS, (field, option) -> option(fields, field, option, people)),
                Objects.requireNonNullElse(fields.optionalText("idle_prompt", idlePrompt, 300), "Are you still there?"),
                fields.number("idle_seconds", idleSeconds, 10, 3, 300),
                phrases(fields, "end_phrases", endPhrases),
                fields.number("max_call_seconds", maxCallSeconds, 600, 10, 14_400),
                fields.optionalText("voicemail_message", voicemailMessage, SPOKEN),
                choice(fields, "late_answer", lateAnswer, PhoneAgent.LateAnswer.TEXT));
        fields.check();
        return agent;
    }

    private static PhoneAgent.Option option(
            Fields fields, String field, OptionForm form, List<PhoneAgent.Contact> people) {
        PhoneAgent.Action action = choice(fields, field + ".action", form.action(), PhoneAgent.Action.TALK);
        String contact = fields.optionalText(field + ".contact", form.contact(), NAME);
        if (action == PhoneAgent.Action.TRANSFER
                && people.stream().noneMatch(person -> person.name().equalsIgnoreCase(contact))) {
            fields.reject(field + ".contact", "must name one of the contacts");
        }
        return new PhoneAgent.Option(
                fields.text(field + ".label", form.label(), NAME),
                phrases(fields, field + ".phrases", form.phrases()),
                action,
                contact);
    }

    private @Nullable String address(Fields fields) {
        String given = fields.optionalText("address", address, 200);
        return given == null || given.matches("sips?:[!-~&&[^<>\"]]+") ? given : number(fields, "address", given);
    }

    private @Nullable String backend(Fields fields, boolean required) {
        String given = fields.optionalText("backend_url", backendUrl, 500);
        if (given == null && required) {
            fields.reject("backend_url", "is required for the ag_ui brain unless AGUI_BACKEND_URL is set");
        }
        try {
            new Settings(Map.of("url", given == null ? "" : given)).url("url");
        } catch (Settings.Invalid e) {
            fields.reject("backend_url", "must be an address that starts with http:// or https://");
        }
        return given;
    }

    /** Checks the form alone. The queue parses the number for the studio's country, and decides whether it may be rung. */
    private static String number(Fields fields, String field, String given) {
        if (!given.matches("\\+?(?:[\\p{Z}\\p{Pd}()./]*\\d){5,17}")) {
            fields.reject(field, "must be a phone number");
        }
        return given;
    }

    private static String international(Fields fields, String given) {
        String compact = given.replaceAll("[\\p{Z}\\p{Pd}()./]", "");
        if (!compact.matches("\\+[1-9]\\d{6,14}")) {
            fields.reject("owner_phone", "must be a number with its country code, such as +1 212 555 0100");
        }
        return compact;
    }

    private static List<String> phrases(Fields fields, String field, @Nullable List<@Nullable String> given) {
        return each(fields, field, given, MOST, (item, phrase) -> fields.text(item, phrase, 100));
    }

    private static <F, T> List<T> each(
            Fields fields, String field, @Nullable List<@Nullable F> given, int most, BiFunction<String, F, T> check) {
        List<T> items = new ArrayList<>();
        if (given != null && given.size() > most) {
            fields.reject(field, "has more than " + most + " entries");
        } else if (given != null) {
            for (int i = 0; i < given.size(); i++) {
                F item = given.get(i);
                if (item == null) {
                    fields.reject(field + "[" + i + "]", "is empty");
                } else {
                    items.add(check.apply(field + "[" + i + "]", item));
                }
            }
        }
        return items;
    }

    private static <E extends Enum<E>> E choice(Fields fields, String field, @Nullable String given, E fallback) {
        E[] all = fallback.getDeclaringClass().getEnumConstants();
        if (given == null || given.isBlank()) {
            return fallback;
        }
        Optional<E> found = Arrays.stream(all)
                .filter(value -> value.name().equalsIgnoreCase(given.strip()))
                .findFirst();
        if (found.isEmpty()) {
            fields.reject(field, "must be one of " + Json.text(all));
        }
        return found.orElse(fallback);
    }
}
