package org.openlines.router.routing;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.State;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.JitterBuffer;
import org.openlines.router.mixer.MixPlan;
import org.openlines.settings.StoredSetting;

/**
 * Gives the mixer a new {@link MixPlan} whenever a leg, a line or a setting changes.
 *
 * <p>This object's monitor is the only lock on planning, and the parts that it uses are confined to it. So each plan is
 * made from one reading of the lines, and plans reach the mixer in the order in which they were made. The mixer's own
 * thread never comes here.
 */
public final class MixPlanner implements StateView.Listener {
    /** @param nanos the monotonic clock that the mixer runs on */
    public record Clocks(InstantSource wall, LongSupplier nanos) {}

    private final StateView state;
    private final Publisher publisher;
    private final PersonaPlayers personas;
    private final Consumer<MixPlan> mixer;
    private final VoiceInputs voices;
    private final ClipSlot clip = new ClipSlot();
    private final LegRoster roster;
    private final SeatAllocator seats = new SeatAllocator();
    private final FaderStore faders;
    private final TalkbackGuard talkback;
    private final OffAirAudioGuard offAirAudio;
    private final BurstMargin burstMargin;
    private final ProgrammeListeners programmeListeners = new ProgrammeListeners();
    private final CapacityAlerts capacityAlerts;

    private ChannelMap map = ChannelMap.usual(MixPlan.CHANNELS);
    private boolean hasDevice;
    private volatile boolean empty = true;
    private RouterState.Mixer published = new RouterState.Mixer(List.of(), 0, 0);

    public MixPlanner(
            StateView state,
            Publisher publisher,
            PersonaPlayers personas,
            StoredSetting<Faders> storedFaders,
            Consumer<MixPlan> mixer,
            Clocks clocks) {
        Alerts alerts = new Alerts(publisher, state);
        this.state = state;
        this.publisher = publisher;
        this.personas = personas;
        this.mixer = mixer;
        this.voices = new VoiceInputs(clocks.nanos());
        this.roster = new LegRoster(state, voices, personas, clip);
        this.faders = new FaderStore(storedFaders, state, clip);
        this.talkback = new TalkbackGuard(state, alerts);
        this.offAirAudio = new OffAirAudioGuard(clocks.wall(), clocks.nanos());
        this.burstMargin = new BurstMargin(voices, clocks.nanos());
        this.capacityAlerts = new CapacityAlerts(alerts);
    }

    /** Takes the planning lock only for the first frame of a headset, which is what starts its leg. */
    public void hear(AudioFrame frame) {
        if (!frame.has(AudioFrame.PLAYED) && !voices.offer(frame) && VoiceInputs.isHeadset(frame.leg())) {
            addHeadset(frame);
        }
    }

    @Override
    public synchronized void changed(@Nullable State before, @Nullable State after) {
        if (before instanceof PersonaLeg persona && after == null) {
            personas.leave(persona.leg());
        }
        if (before == null && after instanceof Line line && line.state() == LineState.RINGING) {
            burstMargin.callArrived();
        }
        boolean holdFeedToggled = programmeListeners.update(before, after);
        if (affectsPlan(before) || affectsPlan(after) || holdFeedToggled) {
            replan();
        }
    }

    public synchronized void useChannels(ChannelMap next, boolean device) {
        map = next;
        hasDevice = device;
        replan();
    }

    /** @param next absent to stop the clip that is playing */
    public synchronized void play(@Nullable VoicemailClip next) {
        clip.set(next);
        replan();
    }

    public synchronized RouterState.Mixer adjust(UnaryOperator<Faders> change) {
        replan(faders.withoutDepartedLegs(change.apply(talkback.muteForEndsByOthers(faders.get()))));
        return published;
    }

    /** A few times a second: removes the personas, headsets and clip that have ended with no event to say so. */
    public synchronized void sweep() {
        personas.sweep();
        burstMargin.apply();
        boolean headsetLeft = voices.removeSilentHeadsets();
        boolean clipEnded = clip.clearIfOver();
        if (headsetLeft || clipEnded) {
            replan();
        }
    }

    /** Whether no person, persona or clip has a seat. Takes no lock. */
    public boolean isEmpty() {
        return empty;
    }

    public Optional<VoicemailClip> clip() {
        return clip.get();
    }

    public synchronized RouterState.Mixer state() {
        return published;
    }

    /** Each person's jitter buffer, by leg. Takes no lock. */
    Map<String, JitterBuffer> buffers() {
        return voices.buffers();
    }

    private synchronized void addHeadset(AudioFrame first) {
        voices.addHeadset(first);
        replan();
    }

    private static boolean affectsPlan(@Nullable State fact) {
        return fact instanceof PersonaLeg
                || fact instanceof TalkbackEnded
                || (fact instanceof Line line && LegRoster.needsSeat(line));
    }

    private void replan() {
        replan(faders.get());
    }

    /** The order of these steps keeps private speech off the air. */
    private void replan(Faders chosen) {
        // Lines are read before the ends of talkback. The queue writes an end ahead of its line, so none is missed.
        List<Line> lines = state.all(Line.class);
        Faders settings = talkback.muteAfterTalkback(chosen, lines);
        List<MixerLeg> wanted = roster.legsFor(lines);
        GainMatrix matrix = new GainMatrix(seats.assign(wanted), settings, map, programmeListeners.any());
        empty = wanted.isEmpty();

        // Before the mixer has the plan, or it could air audio that was buffered off air.
        offAirAudio.guardLegsGoingOnAir(matrix);
        mixer.accept(matrix.plan());

        publishIfChanged(matrix.state());
        capacityAlerts.update(matrix, hasDevice, wanted.size());
        talkback.warn(settings, voices);
        // Last, so that a slow disk does not delay the change.
        faders.save(settings);
    }

    private void publishIfChanged(RouterState.Mixer next) {
        if (!next.equals(published)) {
            published = next;
            publisher.publish(next);
        }
    }
}
