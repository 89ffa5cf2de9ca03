package org.openlines.agent.onair.personas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.openlines.agent.testing.Scene;
import org.openlines.service.Problem;
import org.openlines.testing.Limit;

class PersonaRegistryTest {
    private final PersonaRegistry personas = new Scene().personas;

    @Test
    void onePersonaTooManyIsRefusedThoughTheOthersMayChange() {
        int most = Limit.most("Personas");
        for (int i = personas.all().size(); i < most; i++) {
            put("extra-" + i, "Ann");
        }
        String last = "extra-" + (most - 1);

        assertThatThrownBy(() -> put("more", "Bob"))
                .isInstanceOfSatisfying(
                        Problem.class, refusal -> assertThat(refusal.status()).isEqualTo(409));
        put(last, "Renamed");
        assertThat(personas.all()).hasSize(most);
        assertThat(personas.get(last).name()).isEqualTo("Renamed");

        personas.delete(last);
        put("more", "Bob");
        assertThat(personas.find("more")).isPresent();
    }

    private void put(String key, String name) {
        personas.put(all ->
                new Persona(key, name, "female", 30, 40, null, 0, all.get(0).choice(), "", false, null, false));
    }
}
