package org.openlines.agent.onair.personas;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.PronunciationLines;
import org.openlines.agent.common.forms.FormChecks;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.service.Fields;

/** A persona as the host sends it. What is absent stays as it was. */
public record PersonaForm(
        @Nullable String name,
        @Nullable String gender,
        @Nullable Integer ageFrom,
        @Nullable Integer ageTo,
        @Nullable String voice,
        @Nullable String provider,
        @Nullable String model,
        @Nullable String pronunciations,
        @Nullable Boolean regular,
        @Nullable String story,
        @Nullable String background,
        @Nullable String opening) {
    private static final int YOUNGEST = 13;
    private static final int OLDEST = 110;

    Persona create(List<Persona> others) {
        int variant = others.stream().mapToInt(Persona::variant).max().orElse(0) + 1;
        int from = ageFrom == null ? Math.min(30, ageTo == null ? OLDEST : ageTo) : ageFrom;
        int to = Math.min(OLDEST, from + 15);
        return applyTo(
                new Persona(freeKey(others), "", "", from, to, null, variant, ModelChoice.ANY, "", false, null, false));
    }

    Persona applyTo(Persona old) {
        Fields fields = new Fields();
        fields.optionalText("background", background, PersonaBackground.LONGEST_TEXT);
        fields.optionalText("opening", opening, PersonaBackground.LONGEST_OPENING);
        Persona persona = new Persona(
                old.key(),
                ConversationText.line(fields.text("name", FormChecks.or(name, old.name()), 60), 60),
                FormChecks.gender(fields, FormChecks.or(gender, old.gender())),
                fields.number("age_from", ageFrom, old.ageFrom(), YOUNGEST, OLDEST),
                fields.number("age_to", ageTo, old.ageTo(), YOUNGEST, OLDEST),
                fields.optionalText("voice", FormChecks.or(voice, old.voice()), 200),
                old.variant(),
                ModelChoice.checked(
                        fields,
                        FormChecks.or(provider, old.choice().provider()),
                        FormChecks.or(model, old.choice().model())),
                PronunciationLines.checked(fields, FormChecks.or(pronunciations, old.pronunciations())),
                regular == null ? old.regular() : regular,
                fields.optionalText("story", FormChecks.or(story, old.story()), PersonaBackground.LONGEST_TEXT),
                old.builtIn());
        if (persona.ageFrom() > persona.ageTo()) {
            fields.reject("age_to", "must not be less than age_from");
        }
        fields.check();
        return persona;
    }

    static PersonaForm ofStory(String story) {
        return new PersonaForm(null, null, null, null, null, null, null, null, null, story, null, null);
    }

    private String freeKey(List<Persona> others) {
        String letters = Normalizer.normalize(name == null ? "" : ConversationText.line(name, 60), Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        String stem = letters.isEmpty() ? "caller" : letters;
        Set<String> taken = others.stream().map(Persona::key).collect(Collectors.toSet());
        String key = stem;
        for (int n = 2; taken.contains(key); n++) {
            key = stem + "-" + n;
        }
        return key;
    }
}
