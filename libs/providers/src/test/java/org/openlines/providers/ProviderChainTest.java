package org.openlines.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.providers.ProviderChoices.Choice;
import org.openlines.servicetesting.FakePublisher;

class ProviderChainTest {
    private final FakePublisher publisher = new FakePublisher();
    private Instant now = Instant.EPOCH;
    private ProviderChoices stored = ProviderChoices.NONE;
    private final ProviderChain chain = start();

    private ProviderChain start() {
        var settings = new Settings(Map.of("A_API_KEY", "key-a", "B_API_KEY", "key-b"));
        var known = List.of(
                Provider.local("piper", "Piper", "medium"),
                Provider.vendor("a", "A", settings, "A", "https://a.example", "m"),
                Provider.vendor("b", "B", settings, "B", "https://b.example", "m"),
                Provider.vendor("c", "C", settings, "C", "https://c.example", "m"));
        var store = new ProviderChoices.Store() {
            @Override
            public ProviderChoices load() {
                return stored;
            }

            @Override
            public void save(ProviderChoices choices) {
                stored = Json.read(Json.text(choices), ProviderChoices.class);
            }
        };
        return new ProviderChain("tts", known, store, publisher.alerts(), () -> now);
    }

    private static List<String> ids(List<Provider> providers) {
        return providers.stream().map(Provider::id).toList();
    }

    @Test
    void triesThePreferredOneFirstAndTheLocalOneLast() {
        assertThat(ids(chain.candidates(null))).containsExactly("a", "b", "piper");
        assertThat(ids(chain.candidates("b"))).containsExactly("b", "a", "piper");
    }

    @Test
    void restsAProviderAsLongAsItAsksAndTellsTheHostUntilItWorks() {
        chain.failed(chain.get("a"), ProviderFailure.ofStatus(429, "30"));

        now = now.plusSeconds(29);
        assertThat(ids(chain.candidates("a"))).containsExactly("b", "piper", "a");
        assertThat(publisher.state.all(Alert.class))
                .singleElement()
                .extracting(Alert::message)
                .asString()
                .contains("A is limiting requests", "taken over");

        now = now.plusSeconds(1);
        assertThat(ids(chain.candidates(null))).startsWith("a");
        chain.succeeded(chain.get("a"));
        assertThat(publisher.state.all(Alert.class)).isEmpty();
    }

    @Test
    void keepsTheHostsKeysAndOrderAcrossARestart() {
        chain.change("c", new Choice(null, null, " key-c ", null));
        chain.reorder(List.of("piper", "c", "b"));

        ProviderChain restarted = start();
        assertThat(ids(restarted.candidates(null))).containsExactly("c", "b", "a", "piper");
        assertThat(restarted.get("c").key()).isEqualTo("key-c");
    }

    @Test
    void aKeyDoesNotFollowItsProviderToAnotherAddress() {
        chain.change("c", new Choice(null, null, "key-c", null));
        chain.change("a", new Choice("https://elsewhere.example", null, null, null));
        chain.change("c", new Choice("https://elsewhere.example", null, null, null));

        assertThat(chain.get("a").key()).isNull();
        assertThat(chain.get("c").key()).isNull();
    }

    @Test
    void aRefusedChangeNamesEachFieldAndStoresNothing() {
        assertThatThrownBy(() -> chain.change("a", new Choice("ftp://x", null, "two words", null)))
                .hasMessageContainingAll("url", "key");
        assertThat(stored).isEqualTo(ProviderChoices.NONE);
    }
}
