package org.openlines.launcher.settings;

import java.util.ArrayList;
import java.util.List;
import org.openlines.contracts.Settings;

/** Finds mistyped values before anything starts. Each service checks the rest of its own. */
public final class SettingChecks {
    private SettingChecks() {}

    /** One message for each setting at fault. */
    public static List<String> faults(Settings settings) {
        List<Runnable> checks = new ArrayList<>();
        for (String name : List.of(
                "OPENLINES_PUBLIC_URL",
                "TWILIO_WEBHOOK_BASE_URL",
                "TWILIO_API_URL",
                "SIGNALWIRE_API_URL",
                "TELNYX_API_URL",
                "OPENLINES_LLM_URL",
                "OPENLINES_STT_URL",
                "OPENLINES_TTS_URL",
                "AGUI_BACKEND_URL",
                "HF_ENDPOINT")) {
            checks.add(() -> settings.url(name));
        }
        checks.add(() -> settings.flag("OPENLINES_SCREENER", true));
        checks.add(() -> settings.number("MAX_CONCURRENCY", 0, 0, 100_000));
        checks.add(() -> settings.number("MAX_QUEUE_SIZE", 0, 0, 100_000));
        checks.add(() ->
                form(settings, "OPENLINES_API_TOKEN", "[!-~]+", "use letters, digits and punctuation, without spaces"));
        checks.add(() -> form(settings, "REDIS_URL", "rediss?://.+", "write redis://:password@host:6379"));
        checks.add(() -> form(
                settings,
                "DATABASE_URL",
                "(postgres(ql)?://|jdbc:postgresql:).+",
                "write postgres://user:password@host:5432/name"));
        checks.add(() -> form(
                settings,
                "KAFKA_BOOTSTRAP_SERVERS",
                "[^,]+:\\d+(,[^,]+:\\d+)*",
                "write host:port, with commas between several"));
        List<String> faults = new ArrayList<>();
        for (Runnable check : checks) {
            try {
                check.run();
            } catch (Settings.Invalid e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        return faults;
    }

    private static void form(Settings settings, String name, String pattern, String mend) {
        if (settings.text(name).filter(value -> !value.matches(pattern)).isPresent()) {
            throw new Settings.Invalid(name + " cannot be used: " + mend + ".");
        }
    }
}
