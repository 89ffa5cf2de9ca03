package org.openlines.agent.common.models;

import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;

/**
 * The provider that a persona or an agent would rather use. The others remain its fallback.
 *
 * @param model replaces that provider's own
 */
public record ModelChoice(
        @Nullable String provider, @Nullable String model) {
    public static final ModelChoice ANY = new ModelChoice(null, null);

    public static ModelChoice checked(Fields fields, @Nullable String provider, @Nullable String model) {
        var choice = new ModelChoice(
                fields.optionalText("provider", provider, 40), fields.optionalText("model", model, 200));
        if (choice.provider != null && !LlmProviders.IDS.contains(choice.provider)) {
            fields.reject("provider", "must be one of " + String.join(", ", LlmProviders.IDS));
        }
        return choice;
    }
}
