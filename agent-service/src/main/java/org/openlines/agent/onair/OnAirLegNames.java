package org.openlines.agent.onair;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.openlines.agent.common.costs.LegNames;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.summaries.AiredCall;

/** The names of the personas, and of the callers who were on air in a show. */
@Singleton
public class OnAirLegNames implements LegNames {
    private static final int MOST_CALLS = 10_000;

    private final JsonTable<AiredCall> summaries;
    private final PersonaRegistry personas;

    OnAirLegNames(JsonTable<AiredCall> summaries, PersonaRegistry personas) {
        this.summaries = summaries;
        this.personas = personas;
    }

    @Override
    public Map<String, String> inShow(String showId) {
        Map<String, String> names = new HashMap<>();
        summaries.newestWith("show_id", showId, MOST_CALLS).forEach(call -> names.put(call.leg(), call.name()));
        personas.all().forEach(persona -> names.put(persona.leg(), persona.name()));
        return names;
    }
}
