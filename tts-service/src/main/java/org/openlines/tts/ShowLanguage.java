package org.openlines.tts;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.function.Supplier;
import org.openlines.contracts.Language;
import org.openlines.messaging.StateView;

/** The code of the language that the host has set for the show, or English where it is left to be detected. */
@Singleton
class ShowLanguage implements Supplier<String> {
    private static final String ENGLISH = "en";

    private volatile String code = ENGLISH;

    void follow(@Observes StartupEvent start, StateView state) {
        state.listen((before, after) -> {
            if (after instanceof Language language) {
                code = Objects.requireNonNullElse(language.code(), ENGLISH);
            }
        });
    }

    @Override
    public String get() {
        return code;
    }
}
