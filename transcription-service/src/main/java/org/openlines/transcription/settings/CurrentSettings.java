package org.openlines.transcription.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.openlines.contracts.Settings;
import org.openlines.database.Documents;

/** The host's settings, held in memory so that hearing goes on while PostgreSQL is down. */
public final class CurrentSettings implements Supplier<HearingSettings> {
    public static final String PATH = "/api/transcription";
    private static final String DOCUMENT = "hearing";
    private static final String LANGUAGE_SETTING = "OPENLINES_LANGUAGE";

    private final Documents documents;
    private final List<String> languages;
    private volatile HearingSettings settings;

    public CurrentSettings(Documents documents, Settings environment, Set<String> known) {
        this.documents = documents;
        languages = Stream.concat(
                        Stream.of(HearingSettings.AUTO), known.stream().sorted())
                .toList();
        String given = environment.text(LANGUAGE_SETTING).orElse("en");
        settings = new HearingSettings(
                language(given)
                        .orElseThrow(() -> new Settings.Invalid("%s is \"%s\": give one of %s."
                                .formatted(LANGUAGE_SETTING, given, String.join(", ", languages)))),
                List.of(),
                HearingSettings.Pace.NORMAL);
        reload();
    }

    @Override
    public HearingSettings get() {
        return settings;
    }

    /** Takes up what another replica stored. */
    public synchronized void reload() {
        documents.load(DOCUMENT, HearingSettings.class).ifPresent(stored -> settings = stored);
    }

    List<String> languages() {
        return languages;
    }

    /** Also takes a tag such as {@code en-GB} or {@code pt_BR}. */
    Optional<String> language(String tag) {
        return Optional.of(tag.strip().toLowerCase(Locale.ROOT).replaceFirst("[-_].*", ""))
                .filter(languages::contains);
    }

    synchronized void change(UnaryOperator<HearingSettings> change) {
        HearingSettings changed = change.apply(settings);
        documents.save(DOCUMENT, changed);
        settings = changed;
    }
}
