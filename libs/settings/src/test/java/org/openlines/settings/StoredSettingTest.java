package org.openlines.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StoredSettingTest {
    private static final class Store implements SettingStore<String> {
        final List<String> saved = new ArrayList<>();
        boolean down;

        @Override
        public Optional<String> load() {
            failIfDown();
            return saved.stream().reduce((earlier, later) -> later);
        }

        @Override
        public void save(String value) {
            failIfDown();
            saved.add(value);
        }

        private void failIfDown() {
            if (down) {
                throw new IllegalStateException("down");
            }
        }
    }

    private final Store store = new Store();

    @Test
    void writeThroughRefusesAChangeInAnOutageAndKeepsItsValue() {
        StoredSetting<String> setting = StoredSetting.writeThrough(store, "en");
        setting.set("fr");
        store.down = true;

        assertThatThrownBy(() -> setting.set("de")).hasMessage("down");
        assertThatThrownBy(setting::reload).hasMessage("down");
        assertThat(setting.get()).isEqualTo("fr");
    }

    @Test
    void writeThroughSavesAChoiceThatEqualsTheFallback() {
        StoredSetting.writeThrough(store, "en").set("en");

        assertThat(StoredSetting.writeThrough(store, "fr").get()).isEqualTo("en");
    }

    @Test
    void anotherReplicasChangeIsSeenAfterAReload() {
        StoredSetting<String> setting = StoredSetting.writeThrough(store, "en");
        store.save("fr");
        assertThat(setting.get()).isEqualTo("en");

        setting.reload();
        assertThat(setting.get()).isEqualTo("fr");
    }

    @Test
    void writeBehindAppliesChangesInAnOutageAndSavesOnlyRealOnes() {
        List<Runnable> saves = new ArrayList<>();
        StoredSetting<String> setting = StoredSetting.writeBehind(store, "a", saves::add);
        store.down = true;

        setting.update(value -> value + "b");
        setting.set("ab");
        assertThat(setting.update(value -> value + "c")).isEqualTo("abc");

        store.down = false;
        saves.forEach(Runnable::run);
        assertThat(store.saved).containsExactly("ab", "abc");
    }
}
