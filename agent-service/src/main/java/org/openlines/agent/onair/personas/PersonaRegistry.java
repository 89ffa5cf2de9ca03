package org.openlines.agent.onair.personas;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.Problem;
import org.openlines.settings.StoredSetting;

/** The personas, and who each of them is in the current show. Safe from any thread, and never blocks. */
public final class PersonaRegistry {
    static final int MOST = 100;

    public record Roster(List<Persona> personas) {
        public static Roster builtIn() {
            return BackgroundGenerator.resource("built-in.json", Roster.class);
        }
    }

    /** @param backgrounds only those that were edited, rolled again or rewritten; the rest are generated from the show's id */
    public record InShow(String showId, Map<String, PersonaBackground> backgrounds, Set<String> beenOn) {
        public static InShow fresh(String showId) {
            return new InShow(showId, Map.of(), Set.of());
        }
    }

    private final StoredSetting<Roster> roster;
    private final StoredSetting<InShow> show;
    private final BackgroundGenerator decks = BackgroundGenerator.builtIn();
    private final Publisher publisher;

    public PersonaRegistry(StoredSetting<Roster> roster, StoredSetting<InShow> show, Publisher publisher) {
        this.roster = roster;
        this.show = show;
        this.publisher = publisher;
    }

    public List<Persona> all() {
        return roster.get().personas();
    }

    public Optional<Persona> find(String key) {
        return all().stream().filter(persona -> persona.key().equals(key)).findFirst();
    }

    public Persona get(String key) {
        return find(key).orElseThrow(() -> Problem.notFound("There is no such persona. GET /api/callers lists them."));
    }

    public PersonaBackground background(Persona persona) {
        InShow now = show.get();
        PersonaBackground set = now.backgrounds().get(persona.key());
        if (set != null) {
            return set;
        }
        if (persona.regular() && persona.story() != null) {
            return new PersonaBackground(
                    persona.story(), "Hi, it's " + persona.name() + " again. Have I got news for you.", null);
        }
        return decks.deal(persona, now.showId().hashCode(), persona.variant());
    }

    public boolean beenOn(Persona persona) {
        return show.get().beenOn().contains(persona.key());
    }

    public void beginShow(String showId) {
        changeShow(now -> now.showId().equals(showId) ? now : InShow.fresh(showId));
    }

    public void markBeenOn(Persona persona) {
        changeShow(now -> new InShow(
                now.showId(),
                now.backgrounds(),
                Stream.concat(now.beenOn().stream(), Stream.of(persona.key())).collect(Collectors.toSet())));
    }

    public void setBackground(Persona persona, PersonaBackground background) {
        changeBackgrounds(backgrounds -> backgrounds.put(persona.key(), background));
    }

    /** Forgets the backgrounds that were written to follow up these calls. */
    public void forgetFollowUpsOf(Collection<String> legs) {
        changeBackgrounds(backgrounds ->
                backgrounds.values().removeIf(bent -> bent.about() != null && legs.contains(bent.about())));
    }

    PersonaBackground roll(Persona persona, Random random) {
        return decks.deal(persona, random.nextLong(), persona.variant());
    }

    void resetBackground(String key) {
        changeBackgrounds(backgrounds -> backgrounds.remove(key));
    }

    /** @param make gives the persona for the roster as it stands, and may refuse */
    Persona put(Function<List<Persona>, Persona> make) {
        List<Persona> made = new ArrayList<>();
        roster.update(now -> {
            Persona persona = make.apply(now.personas());
            made.add(persona);
            Map<String, Persona> byKey = new LinkedHashMap<>();
            now.personas().forEach(other -> byKey.put(other.key(), other));
            byKey.put(persona.key(), persona);
            if (byKey.size() > MOST) {
                throw Problem.conflict("There are " + MOST + " personas already. Delete one first.");
            }
            return new Roster(List.copyOf(byKey.values()));
        });
        changed();
        return made.get(0);
    }

    void delete(String key) {
        roster.update(now -> new Roster(now.personas().stream()
                .filter(other -> !other.key().equals(key))
                .toList()));
        resetBackground(key);
    }

    private void changeBackgrounds(Consumer<Map<String, PersonaBackground>> change) {
        changeShow(now -> {
            Map<String, PersonaBackground> backgrounds = new HashMap<>(now.backgrounds());
            change.accept(backgrounds);
            return new InShow(now.showId(), backgrounds, now.beenOn());
        });
    }

    private void changeShow(UnaryOperator<InShow> change) {
        show.update(change);
        changed();
    }

    private void changed() {
        publisher.publish(new StudioEvent.Changed("/api/personas"));
    }
}
