package org.openlines.agent.onair.personas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.openlines.agent.testing.Scene;
import org.openlines.service.Problem;
import org.openlines.testing.Limit;

class PersonaRegistryTest {
    private final PersonaRegistry cast = new Scene().cast;

    @Test
    void onePersonaTooManyIsRefusedThoughTheOthersMayChange() {
        int most = Limit.most("Personas");
        for (int i = cast.all().size(); i < most; i++) {
            put("extra-" + i, "Ann");
        }
        String last = "extra-" + (most - 1);

        assertThatThrownBy(() -> put("more", "Bob"))
                .isInstanceOfSatisfying(
                        Problem.class, refusal -> assertThat(refusal.status()).isEqualTo(409));
        put(last, "Renamed");
        assertThat(cast.all()).hasSize(most);
        assertThat(cast.get(last).name()).isEqualTo("Renamed");

        cast.delete(last);
        put("more", "Bob");
        assertThat(cast.find("more")).isPresent();
    }

    private void put(String key, String name) {
        cast.put(all ->
                new Persona(key, name, "female", 30, 40, null, 0, all.get(0).choice(), "", false, null, false));
    }
}
