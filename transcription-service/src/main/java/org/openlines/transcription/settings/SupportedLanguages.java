package org.openlines.transcription.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openlines.contracts.Settings;

/** The languages that a host may choose: {@link HearingSettings#AUTO}, and those that the local model knows. */
public final class SupportedLanguages {
    private final List<String> codes;

    public SupportedLanguages(Set<String> known) {
        codes = Stream.concat(Stream.of(HearingSettings.AUTO), known.stream().sorted())
                .toList();
    }

    /** The settings that apply until the host saves any, given the value of {@code OPENLINES_LANGUAGE}. */
    public HearingSettings defaultSettings(String tag) {
        String code = find(tag)
                .orElseThrow(() -> new Settings.Invalid(
                        "OPENLINES_LANGUAGE is \"%s\": give one of %s.".formatted(tag, String.join(", ", codes))));
        return new HearingSettings(code, List.of(), HearingSettings.Pace.NORMAL);
    }

    List<String> codes() {
        return codes;
    }

    /** Also takes a tag such as {@code en-GB} or {@code pt_BR}. */
    Optional<String> find(String tag) {
        return Optional.of(tag.strip().toLowerCase(Locale.ROOT).replaceFirst("[-_].*", ""))
                .filter(codes::contains);
    }
}
