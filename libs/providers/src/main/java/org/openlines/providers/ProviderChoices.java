package org.openlines.providers;

import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;
import org.openlines.service.Fields;
import org.openlines.settings.SettingStore;

/** What the host set in the console, which comes before the settings. It holds keys: store it as a secret. */
public record ProviderChoices(List<String> order, Map<String, Choice> choices) {
    /** Their name among a service's documents in PostgreSQL. */
    public static final String DOCUMENT = "providers";

    public static final ProviderChoices NONE = new ProviderChoices(List.of(), Map.of());

    /** Where a service keeps them. */
    public interface Store {
        ProviderChoices load();

        void save(ProviderChoices choices);

        /** Gives {@link ProviderChoices#NONE} until something is saved. */
        static Store of(SettingStore<ProviderChoices> store) {
            return new Store() {
                @Override
                public ProviderChoices load() {
                    return store.load().orElse(NONE);
                }

                @Override
                public void save(ProviderChoices choices) {
                    store.save(choices);
                }
            };
        }
    }

    /** An absent field leaves the value as it is, and an empty one goes back to the settings. */
    public record Choice(
            @Nullable String url,
            @Nullable String model,
            @Nullable String key,
            @Nullable Boolean enabled) {
        private static final Choice NONE = new Choice(null, null, null, null);
        private static final int MAX_LENGTH = 500;

        void check() {
            Fields fields = new Fields();
            fields.optionalText("model", model, MAX_LENGTH);
            String secret = fields.optionalText("key", key, MAX_LENGTH);
            if (secret != null && !secret.matches("[!-~]+")) {
                fields.reject("key", "holds a space or a character that no key has");
            }
            String address = fields.optionalText("url", url, MAX_LENGTH);
            try {
                if (address != null) {
                    parse(address);
                }
            } catch (Settings.Invalid e) {
                fields.reject("url", "must be an address that starts with http:// or https://");
            }
            fields.check();
        }

        /** A key is tied to its address, or naming a server of one's own would be a way to read the key back. */
        Choice over(Choice earlier) {
            String address = pick(url, earlier.url);
            boolean moved = !Objects.equals(address, earlier.url);
            return new Choice(
                    address,
                    pick(model, earlier.model),
                    pick(key, moved ? null : earlier.key),
                    enabled == null ? earlier.enabled : enabled);
        }

        Provider applyTo(Provider set) {
            URI address = url == null ? set.url() : parse(url);
            return new Provider(
                    set.id(),
                    set.name(),
                    set.kind(),
                    address,
                    model == null ? set.model() : model,
                    key == null && Objects.equals(address, set.url()) ? set.key() : key,
                    enabled == null || enabled);
        }

        private static @Nullable String pick(@Nullable String given, @Nullable String earlier) {
            if (given == null) {
                return earlier;
            }
            return given.isBlank() ? null : given.strip();
        }

        private static URI parse(String url) {
            return new Settings(Map.of("url", url)).url("url").orElseThrow();
        }

        /** Leaves the key out. */
        @Override
        public String toString() {
            return "Choice[model=" + model + "]";
        }
    }

    ProviderChoices with(String id, Choice change) {
        Map<String, Choice> changed = new HashMap<>(choices);
        changed.put(id, change.over(choices.getOrDefault(id, Choice.NONE)));
        return new ProviderChoices(order, changed);
    }

    /** In the chosen order, then in the given one, with local engines last. */
    List<Provider> applyTo(List<Provider> known) {
        return known.stream()
                .map(provider ->
                        choices.getOrDefault(provider.id(), Choice.NONE).applyTo(provider))
                .sorted(Comparator.comparingInt(this::rank))
                .toList();
    }

    private int rank(Provider provider) {
        if (provider.kind() == Provider.Kind.LOCAL) {
            return Integer.MAX_VALUE;
        }
        return order.contains(provider.id()) ? order.indexOf(provider.id()) : order.size();
    }
}
