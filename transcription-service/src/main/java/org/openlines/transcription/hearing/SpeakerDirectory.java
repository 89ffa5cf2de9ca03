package org.openlines.transcription.hearing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.collections4.map.LRUMap;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Show;
import org.openlines.contracts.State;
import org.openlines.contracts.Turn;
import org.openlines.messaging.StateView;
import org.openlines.transcription.recognition.RecognitionHints;
import org.openlines.transcription.settings.HearingSettings;
import org.openlines.transcription.turns.SpeakerContext;

/** Who is on each leg, and which show is on. It remembers both for a while, since a turn can outlast either. */
public final class SpeakerDirectory {
    private static final int REMEMBERED_CALLS = 2_000;
    private static final int REMEMBERED_SHOWS = 20;
    private static final int MAX_HINTS = 24;
    private static final int MAX_HINT_LENGTH = 40;

    /** @param kept absent when the line was only seen ended, which may have changed its path */
    private record Caller(String name, @Nullable Boolean kept) {}

    /** Evicts the call that changed longest ago. Reads do not count as use. */
    private final LRUMap<String, Caller> callers = new LRUMap<>(REMEMBERED_CALLS, 16);

    private final List<Show> shows = new ArrayList<>();
    private final StateView state;
    private final Supplier<HearingSettings> settings;
    private volatile int personasOnAir;

    public SpeakerDirectory(StateView state, Supplier<HearingSettings> settings) {
        this.state = state;
        this.settings = settings;
        state.listen((before, after) -> {
            if (before instanceof PersonaLeg || after instanceof PersonaLeg) {
                personasOnAir = state.all(PersonaLeg.class).size();
            }
            note(after);
        });
    }

    /** Whether the call's words may be stored; empty for a call that is not known. */
    public synchronized Optional<Boolean> kept(String leg) {
        return Optional.ofNullable(callers.get(leg, false)).map(Caller::kept);
    }

    public synchronized Optional<String> name(String callSid) {
        return Optional.ofNullable(callers.get(callSid, false)).map(Caller::name);
    }

    /** @param evenIfKnown false for an event that may be older than the name already known */
    public synchronized void renamed(String callSid, String name, boolean evenIfKnown) {
        if (evenIfKnown || !callers.containsKey(callSid)) {
            callers.put(callSid, new Caller(name, kept(callSid).orElse(null)));
        }
    }

    public synchronized Optional<Show> show(String id) {
        return shows.stream().filter(show -> show.id().equals(id)).findFirst();
    }

    SpeakerContext speaker(String leg, boolean aired) {
        return new Party(leg, aired);
    }

    private synchronized void note(@Nullable State changed) {
        if (changed instanceof Line line) {
            boolean stale = line.state() == LineState.ENDED && !line.path().kept();
            Boolean kept = stale
                    ? kept(line.callSid()).orElse(null)
                    : Boolean.valueOf(line.path().kept());
            callers.put(line.callSid(), new Caller(line.card().name(), kept));
        } else if (changed instanceof RouterState.Mixer mixer) {
            mixer.legs().stream()
                    .filter(fader -> Legs.isVoicemail(fader.leg()))
                    .forEach(fader -> renamed(Legs.callOf(fader.leg()), fader.name(), false));
        } else if (changed instanceof Show show) {
            shows.removeIf(known -> known.id().equals(show.id()));
            shows.add(0, show);
            if (shows.size() > REMEMBERED_SHOWS) {
                shows.remove(REMEMBERED_SHOWS);
            }
        }
    }

    private synchronized Optional<Show> showRunningAt(Instant time) {
        return shows.stream()
                .filter(show -> !show.startedAt().isAfter(time))
                .findFirst()
                .or(state::show);
    }

    private final class Party implements SpeakerContext {
        private final String leg;
        private final boolean aired;

        Party(String leg, boolean aired) {
            this.leg = leg;
            this.aired = aired;
        }

        @Override
        public String leg() {
            return leg;
        }

        @Override
        public boolean aired() {
            return aired;
        }

        @Override
        public boolean awaited() {
            return aired
                    ? personasOnAir > 0 && !Legs.isVoicemail(leg)
                    : state.line(leg)
                            .filter(line -> line.state() == LineState.VOICEMAIL)
                            .isEmpty();
        }

        @Override
        public String role() {
            return Legs.isHostOrCohost(leg)
                    ? Turn.HOST
                    : Turn.realCaller(name(Legs.callOf(leg)).orElse(Corrections.NAMELESS));
        }

        @Override
        public @Nullable String showAt(Instant time) {
            return aired ? showRunningAt(time).map(Show::id).orElse(null) : null;
        }

        /** A model may repeat its hints, so the name of someone off air is a hint for their own words alone. */
        @Override
        public RecognitionHints hints() {
            Stream<Line> lines = aired
                    ? state.all(Line.class).stream().filter(line -> line.state() == LineState.ON_AIR)
                    : state.line(leg).stream();
            Stream<String> personas =
                    aired ? state.all(PersonaLeg.class).stream().map(PersonaLeg::name) : Stream.empty();
            Stream<String> people =
                    lines.map(Line::card).filter(Line.Card::named).map(Line.Card::name);
            HearingSettings now = settings.get();
            List<String> names = Stream.concat(Stream.concat(personas, people).sorted(), now.names().stream())
                    .map(name ->
                            name.replaceAll("[^\\p{L}\\p{M}\\p{N}'’.&-]+", " ").strip())
                    .filter(name -> !name.isEmpty() && name.length() <= MAX_HINT_LENGTH)
                    .distinct()
                    .limit(MAX_HINTS)
                    .toList();
            return new RecognitionHints(now.spoken().code(), names);
        }

        @Override
        public HearingSettings.Pace pace() {
            return settings.get().pace();
        }
    }
}
