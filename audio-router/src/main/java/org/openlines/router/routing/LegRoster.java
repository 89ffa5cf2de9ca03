package org.openlines.router.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Line.Bus;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.ChannelStrip;

/** Lists the legs that need a seat in the mixer. Confined to the {@link MixPlanner}'s lock. */
final class LegRoster {
    private final StateView state;
    private final VoiceInputs voices;
    private final PersonaPlayers personas;
    private final ClipSlot clip;

    LegRoster(StateView state, VoiceInputs voices, PersonaPlayers personas, ClipSlot clip) {
        this.state = state;
        this.voices = voices;
        this.personas = personas;
        this.clip = clip;
    }

    static boolean needsSeat(Line line) {
        return line.state() != LineState.ENDED
                && (line.path().bus() != Bus.NONE || line.path().feed() == Line.Feed.RETURN);
    }

    /**
     * By priority: headsets, personas, the clip, callers, and last the waiting room. It also opens an input for each
     * of these callers, and drops the inputs of all others.
     */
    List<MixerLeg> legsFor(List<Line> lines) {
        List<Line> calls = lines.stream()
                .filter(LegRoster::needsSeat)
                .sorted(Comparator.comparing((Line line) -> line.path().bus() == Bus.WAITING_ROOM)
                        .thenComparing(Line::stateSince))
                .toList();
        voices.retainCallers(calls.stream().map(Line::callSid).collect(Collectors.toSet()));

        List<MixerLeg> legs = new ArrayList<>();
        for (ChannelStrip headset : voices.headsets()) {
            boolean host = headset.kind() == Kind.HOST;
            String name = host ? Legs.hostName(headset.leg()) : "Producer";
            legs.add(MixerLeg.unseated(headset, name, host ? Bus.AIR : Bus.NONE, true, false));
        }
        for (PersonaLeg persona : state.all(PersonaLeg.class)) {
            legs.add(
                    MixerLeg.unseated(personas.arrive(persona.leg()), persona.name(), Bus.AIR, false, persona.muted()));
        }
        clip.get()
                .ifPresent(playing -> legs.add(
                        MixerLeg.unseated(playing.strip(), playing.item().name(), Bus.AIR, false, false)));
        for (Line line : calls) {
            legs.add(MixerLeg.unseated(voices.caller(line.callSid()), line));
        }
        return legs;
    }
}
