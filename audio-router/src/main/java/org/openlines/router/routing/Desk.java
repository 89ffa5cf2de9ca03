package org.openlines.router.routing;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Line.Bus;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.Severity;
import org.openlines.contracts.State;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Plan;
import org.openlines.router.mixer.Strip;
import org.openlines.router.storage.Stored;
import org.openlines.service.Rush;

/** Knows who is in the mixer, and gives it a new plan whenever that or a setting changes. */
public final class Desk implements StateView.Listener {
    public static final int WAITING_ROOM_SEATS = 32;

    private static final Duration BROWSER_ABSENCE = Duration.ofSeconds(3);

    private static final String NO_CHANNEL = "no-free-channel";
    private static final String NO_SEAT = "mixer-full";

    /** @param nanos the monotonic clock that the mixer runs on */
    public record Clocks(InstantSource wall, LongSupplier nanos) {}

    private final StateView state;
    private final Publisher publisher;
    private final Alerts alerts;
    private final Personas personas;
    private final Stored<Faders> faders;
    private final Consumer<Plan> mixer;
    private final Clocks clocks;
    private final Seating seating = new Seating();
    private final Rush rush = new Rush();
    private final Map<String, Strip> people = new ConcurrentHashMap<>();
    private final TalkbackGuard talkback;
    private final Set<String> hearingProgramme = new HashSet<>();
    private Set<String> onAir = Set.of();
    private ChannelMap map = ChannelMap.usual(Plan.CHANNELS);
    private boolean hasDevice;
    private volatile boolean empty = true;
    private volatile @Nullable Clip clip;
    private RouterState.Mixer shown = new RouterState.Mixer(List.of(), 0, 0);

    public Desk(
            StateView state,
            Publisher publisher,
            Personas personas,
            Stored<Faders> faders,
            Consumer<Plan> mixer,
            Clocks clocks) {
        this.state = state;
        this.publisher = publisher;
        this.alerts = new Alerts(publisher, state);
        this.personas = personas;
        this.talkback = new TalkbackGuard(state, alerts);
        this.faders = faders;
        this.mixer = mixer;
        this.clocks = clocks;
    }

    /** A host's, co-host's or producer's leg begins with its first frame. */
    public void hear(AudioFrame frame) {
        if (frame.has(AudioFrame.PLAYED)) {
            return;
        }
        Strip strip = people.get(frame.leg());
        if (strip != null) {
            input(strip).offer(frame, clocks.nanos().getAsLong());
        } else if (Legs.isHostOrCohost(frame.leg()) || Legs.isProducer(frame.leg())) {
            join(frame);
        }
    }

    @Override
    public synchronized void changed(@Nullable State before, @Nullable State after) {
        if (before instanceof PersonaLeg persona && after == null) {
            personas.leave(persona.leg());
        }

        if (before == null && after instanceof Line line && line.state() == LineState.RINGING) {
            rush.arrived(nowMs());
            followRush();
        }
        boolean wasFeeding = !hearingProgramme.isEmpty();
        if (before instanceof Line line) {
            hearingProgramme.remove(line.callSid());
        }
        if (after instanceof Line line && hearsProgramme(line)) {
            hearingProgramme.add(line.callSid());
        }
        if (matters(before) || matters(after) || wasFeeding == hearingProgramme.isEmpty()) {
            replan(before instanceof Line line ? talkback.followLine(faders.get(), line) : faders.get());
        }
    }

    public synchronized void use(ChannelMap next, boolean device) {
        map = next;
        hasDevice = device;
        replan();
    }

    public synchronized void play(@Nullable Clip next) {
        clip = next;
        replan();
    }

    /** Whether no person, persona or clip has a seat. */
    public boolean isEmpty() {
        return empty;
    }

    public Optional<Clip> clip() {
        return Optional.ofNullable(clip);
    }

    public synchronized RouterState.Mixer state() {
        return shown;
    }

    public synchronized RouterState.Mixer adjust(UnaryOperator<Faders> change) {
        replan(change.apply(talkback.followEnds(faders.get())).keeping(this::isRemembered));
        return shown;
    }

    /** A few times a second: lets go of what has ended without a word. */
    public synchronized void sweep() {
        personas.sweep();
        followRush();
        long now = clocks.nanos().getAsLong();
        boolean changed = people.values()
                .removeIf(strip ->
                        strip.kind() != Kind.CALLER && now - input(strip).heardNanos() > BROWSER_ABSENCE.toNanos());

        if (clip().filter(Clip::isOver).isPresent()) {
            clip = null;
            changed = true;
        }
        if (changed) {
            replan();
        }
    }

    Collection<Strip> people() {
        return people.values();
    }

    static LiveInput input(Strip person) {
        return (LiveInput) person.input();
    }

    private void followRush() {
        int marginMs = rush.marginMs(nowMs());
        people.values().forEach(person -> input(person).buffer().keepInHand(marginMs));
    }

    private long nowMs() {
        return clocks.nanos().getAsLong() / 1_000_000;
    }

    private synchronized void join(AudioFrame first) {
        LiveInput input = new LiveInput();
        input.offer(first, clocks.nanos().getAsLong());
        people.putIfAbsent(
                first.leg(), new Strip(first.leg(), Legs.isProducer(first.leg()) ? Kind.PRODUCER : Kind.HOST, input));
        replan();
    }

    private static boolean matters(@Nullable State fact) {
        return fact instanceof PersonaLeg
                || fact instanceof TalkbackEnded
                || (fact instanceof Line line && needsSeat(line));
    }

    private static boolean needsSeat(Line line) {
        return line.state() != LineState.ENDED
                && (line.path().bus() != Bus.NONE || line.path().feed() == Line.Feed.RETURN);
    }

    private static boolean hearsProgramme(Line line) {
        return line.state() != LineState.ENDED && line.path().feed() == Line.Feed.PROGRAMME;
    }

    private boolean isRemembered(String leg) {
        return Legs.isHostOrCohost(leg)
                || Legs.isPersona(leg)
                || leg.equals(AiredFrame.MUSIC)
                || leg.equals(AiredFrame.EFFECTS)
                || state.line(leg).isPresent()
                || clip().filter(playing -> playing.leg().equals(leg)).isPresent();
    }

    private void replan() {
        replan(faders.get());
    }

    /** A change is heard before it is saved. */
    private void replan(Faders chosen) {
        // The lines are read first: the end of a talkback is written ahead of its line, and so cannot be missed.
        List<Party> wanted = wantedParties(state.all(Line.class));
        Faders settings = talkback.followEnds(chosen);
        Routing routing = new Routing(seat(wanted), settings, map, !hearingProgramme.isEmpty());
        empty = wanted.isEmpty();
        guardPrivateSpeech(routing);
        mixer.accept(routing.plan());
        RouterState.Mixer next = routing.state();
        if (!next.equals(shown)) {
            shown = next;
            publisher.publish(next);
        }
        warn(routing, wanted.size() - routing.parties().size());
        talkback.warn(settings, people);
        faders.set(settings);
    }

    /** In order of their claim to a seat, which none has yet. */
    private List<Party> wantedParties(List<Line> lines) {
        List<Line> calls = lines.stream()
                .filter(Desk::needsSeat)
                .sorted(Comparator.comparing((Line line) -> line.path().bus() == Bus.WAITING_ROOM)
                        .thenComparing(Line::stateSince))
                .toList();
        Set<String> sids = calls.stream().map(Line::callSid).collect(Collectors.toSet());
        people.values().removeIf(strip -> strip.kind() == Kind.CALLER && !sids.contains(strip.leg()));
        List<Party> parties = new ArrayList<>();
        people.values().stream()
                .filter(strip -> strip.kind() != Kind.CALLER)
                .sorted(Comparator.comparing(Strip::leg))
                .forEach(strip -> {
                    boolean airs = strip.kind() == Kind.HOST;
                    String name = strip.kind() == Kind.HOST ? Legs.hostName(strip.leg()) : "Producer";
                    parties.add(Party.unseated(strip, name, airs ? Bus.AIR : Bus.NONE, true, false));
                });
        for (PersonaLeg persona : state.all(PersonaLeg.class)) {
            parties.add(
                    Party.unseated(personas.arrive(persona.leg()), persona.name(), Bus.AIR, false, persona.muted()));
        }
        clip().ifPresent(playing ->
                parties.add(Party.unseated(playing.strip(), playing.item().name(), Bus.AIR, false, false)));
        for (Line line : calls) {
            parties.add(Party.unseated(
                    people.computeIfAbsent(line.callSid(), sid -> new Strip(sid, Kind.CALLER, new LiveInput())), line));
        }
        return parties;
    }

    private List<Party> seat(List<Party> wanted) {
        List<Party> admitted = new ArrayList<>();
        int waiting = 0;
        for (Party party : wanted) {
            if (admitted.size() < Plan.SEATS && (party.bus() != Bus.WAITING_ROOM || waiting++ < WAITING_ROOM_SEATS)) {
                admitted.add(party);
            }
        }
        seating.keepOnly(admitted.stream().map(Party::strip).toList());
        return admitted.stream()
                .map(party -> party.seated(seating.seatOf(party.strip()).orElseThrow()))
                .toList();
    }

    private void guardPrivateSpeech(Routing routing) {
        Set<String> airing = new HashSet<>();
        for (Party party : routing.parties()) {
            if (routing.isAudible(party)) {
                airing.add(party.leg());
                if (!onAir.contains(party.leg()) && party.strip().input() instanceof LiveInput input) {
                    input.goPublic(clocks.wall().instant(), clocks.nanos().getAsLong());
                }
            }
        }
        onAir = airing;
    }

    private void warn(Routing routing, int unseated) {
        int unheard = routing.callersWithoutChannel().size();
        if (hasDevice && unheard > 0 && !map.callers().isEmpty()) {
            alerts.raise(
                    NO_CHANNEL,
                    Severity.WARNING,
                    "The sound device has no free channel for %d on air. They are still in the programme."
                            .formatted(unheard));
        } else {
            alerts.clear(NO_CHANNEL);
        }
        if (unseated > 0) {
            alerts.raise(
                    NO_SEAT,
                    Severity.WARNING,
                    "The mixer holds %d legs, and the waiting room %d. Until someone leaves, %d hear nothing."
                            .formatted(Plan.SEATS, WAITING_ROOM_SEATS, unseated));
        } else {
            alerts.clear(NO_SEAT);
        }
    }
}
