package org.openlines.transcription.settings;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.Fields;
import org.openlines.settings.StoredSetting;

@Path(HearingSettingsResource.PATH)
public class HearingSettingsResource {
    public static final String PATH = "/api/transcription";

    private static final int MAX_NAMES = 20;
    private static final int MAX_NAME_LENGTH = 40;

    public record Shown(String language, List<String> names, HearingSettings.Pace pace, List<String> languages) {}

    public record Change(
            @Nullable String language, @Nullable List<String> names, HearingSettings.@Nullable Pace pace) {}

    private final StoredSetting<HearingSettings> current;
    private final SupportedLanguages languages;
    private final Publisher publisher;

    HearingSettingsResource(StoredSetting<HearingSettings> current, SupportedLanguages languages, Publisher publisher) {
        this.languages = languages;
        this.current = current;
        this.publisher = publisher;
    }

    @GET
    public Shown get() {
        HearingSettings settings = current.get();
        return new Shown(settings.language(), settings.names(), settings.pace(), languages.codes());
    }

    @PATCH
    public Shown change(@Nullable Change body) {
        Change change = Fields.body(body);
        current.update(before -> {
            Fields fields = new Fields();
            Optional<String> language =
                    languages.find(Objects.requireNonNullElse(change.language(), before.language()));
            if (language.isEmpty()) {
                fields.reject("language", "must be auto, or a code that the model knows, such as en");
            }
            List<String> names = Objects.requireNonNullElse(change.names(), before.names()).stream()
                    .map(name -> fields.optionalText("names", name, MAX_NAME_LENGTH))
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            if (names.size() > MAX_NAMES) {
                fields.reject("names", "has more than " + MAX_NAMES + " entries");
            }
            fields.check();
            return new HearingSettings(
                    language.orElseThrow(), names, Objects.requireNonNullElse(change.pace(), before.pace()));
        });
        publisher.publish(current.get().spoken());
        publisher.publish(new StudioEvent.Changed(PATH));
        return get();
    }
}
