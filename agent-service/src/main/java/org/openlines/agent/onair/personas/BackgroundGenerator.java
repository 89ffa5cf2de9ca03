package org.openlines.agent.onair.personas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.openlines.contracts.Json;

/** Makes backgrounds from lists of jobs, places, problems and manners, so that every show differs even with no model. */
public record BackgroundGenerator(List<String> jobs, List<String> places, List<String> problems, List<String> manners) {
    public static BackgroundGenerator builtIn() {
        return resource("backgrounds.json", BackgroundGenerator.class);
    }

    /** With the same seed, each {@code seat} gets different entries, until the lists run out. */
    PersonaBackground deal(Persona persona, long seed, int seat) {
        Random random = new Random(seed);
        String job = card(jobs, random, seat);
        String place = card(places, random, seat);
        String problem = card(problems, random, seat);
        String manner = card(manners, random, seat);
        int age = persona.ageFrom() + Math.floorMod(random.nextInt() + seat, persona.ageTo() - persona.ageFrom() + 1);
        return new PersonaBackground(
                "%s, %d, is %s from %s, and %s. Calling because: \"%s\""
                        .formatted(persona.name(), age, job, place, manner, problem),
                "Hi, this is %s in %s. %s".formatted(persona.name(), place, problem),
                null);
    }

    static <T> T resource(String name, Class<T> type) {
        try (InputStream json =
                Objects.requireNonNull(BackgroundGenerator.class.getResourceAsStream("/personas/" + name))) {
            return Json.read(json.readAllBytes(), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String card(List<String> deck, Random random, int seat) {
        List<String> shuffled = new ArrayList<>(deck);
        Collections.shuffle(shuffled, random);
        return shuffled.get(seat % shuffled.size());
    }
}
