package org.openlines.agent.config;

import java.net.URI;
import java.util.Map;
import org.eclipse.microprofile.config.spi.Converter;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/** Checks the URL but keeps it as typed: to an AG-UI backend, a trailing slash can be another route. */
public final class AgUiUrlConverter implements Converter<URI> {
    static final String SETTING = "AGUI_BACKEND_URL";
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable URI convert(String text) {
        return new Settings(Map.of(SETTING, text))
                .url(SETTING)
                .map(checked -> URI.create(text))
                .orElse(null);
    }
}
