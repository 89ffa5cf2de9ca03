package org.openlines.router.routing;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.audio.Pcm;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.router.Tones;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.mixer.MixedFrame;
import org.openlines.router.mixer.Mixer;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;

/** The planner, the mixer and the returns in virtual time. Each leg hums a tone. */
final class Studio {
    final FakePublisher bus = new FakePublisher();
    final PersonaPlayers personas = new PersonaPlayers(bus, this::now);
    MixPlanner planner;
    private final Path folder;
    private boolean down;

    /** Runs when the state view already shows a change that the planner has not heard of, as another thread can. */
    Runnable beforeEachChange = () -> {};

    final Map<String, Double> humming = new HashMap<>();
    final List<AiredFrame> programme = new ArrayList<>();
    final List<AudioFrame> aired = new ArrayList<>();

    private final List<AudioFrame> returned = new ArrayList<>();
    private final List<float[][]> channels = new ArrayList<>();
    private final ReturnFeeds returns = new ReturnFeeds(returned::addAll, aired::addAll);
    private final MixedFrame tick = new MixedFrame();
    private final Mixer mixer;
    private MixPlan plan;
    private long frame = 90_000_000_000L / 3_000 * 3_000;
    private double music;

    Studio(Path folder) {
        mixer = new Mixer((left, right, effects) -> {
            System.arraycopy(Tones.frame(music, frame, Frames.RATE), 0, left, 0, Frames.SAMPLES);
            System.arraycopy(left, 0, right, 0, Frames.SAMPLES);
        });
        this.folder = folder;
        bus.state.listen((before, after) -> {
            if (planner != null && !down) {
                beforeEachChange.run();
                planner.changed(before, after);
            }
        });
        start();
    }

    /** The router is killed: it hears of no change until it starts again. */
    void stop() {
        down = true;
        plan = MixPlan.empty(1, 1, false);
    }

    /** With what is on disk and in Kafka, and nothing else. */
    void start() {
        planner = new MixPlanner(
                bus.state,
                bus,
                personas,
                BestEffortJsonFile.setting(folder.resolve("mixer.json"), Faders.class, Faders.USUAL),
                next -> plan = next,
                new MixPlanner.Clocks(this::now, this::nanos));
        planner.useChannels(ChannelMap.usual(16), true);
        down = false;
    }

    boolean isDown() {
        return down;
    }

    /** As the queue says it, ahead of the line's change. */
    void endTalkback(String sid, boolean byOwner) {
        Line line = bus.state.line(sid).orElseThrow();
        bus.state.put(new TalkbackEnded(line.path().peer(), sid, line.stateSince(), byOwner));
    }

    void unmute(String leg) {
        planner.adjust(
                faders -> faders.with(leg, faders.of(leg, RouterState.Kind.HOST).withMuted(false)));
    }

    Instant now() {
        return Frames.time(frame);
    }

    void playMusic(double hertz) {
        music = hertz;
    }

    void onAir(String sid, Integer channel, double hertz) {
        line(sid, LineState.ON_AIR, new Line.Path(Line.Feed.RETURN, Line.Bus.AIR, null, false, true), channel);
        humming.put(sid, hertz);
    }

    void offAir(String sid, Line.Bus where, String peer, double hertz) {
        line(
                sid,
                LineState.HOLDING,
                new Line.Path(
                        where == Line.Bus.NONE ? Line.Feed.PROGRAMME : Line.Feed.RETURN, where, peer, false, true),
                null);
        humming.put(sid, hertz);
    }

    void hangUp(String sid) {
        line(sid, LineState.ENDED, new Line.Path(Line.Feed.SILENCE, Line.Bus.NONE, null, false, true), null);
        humming.remove(sid);
    }

    void line(String sid, LineState state, Line.Path path, Integer channel) {
        Line.Card card = new Line.Card(sid, true, null, null, null, null, null, List.of(), null, 0);
        bus.state.put(new Line(
                sid,
                frame,
                "twilio",
                "",
                Line.Direction.INBOUND,
                false,
                state,
                true,
                now(),
                now(),
                0,
                Line.Hold.UNSCREENED,
                false,
                channel,
                card,
                path,
                null,
                "show",
                null));
    }

    /** Forgets what has been heard, and goes on. */
    void listen(int frames) {
        List.of(returned, aired, programme, channels).forEach(List::clear);
        run(frames);
    }

    void run(int frames) {
        for (int i = 0; i < frames; i++, frame++) {
            (down ? Map.<String, Double>of() : humming).forEach((leg, hertz) -> {
                int rate = leg.startsWith("CA") ? 8_000 : Frames.RATE;
                planner.hear(AudioFrame.live(
                        leg,
                        rate,
                        0,
                        (frame - 1) * Frames.MICROS,
                        Pcm.toShorts(Tones.frame(hertz, frame, rate), rate / 50)));
            });
            mixer.mix(plan, nanos(), tick);
            tick.frame = frame;
            returns.sendReturns(tick, now());
            returns.sendAired(tick);
            personas.report(now());
            programme.add(AiredFrame.of(tick));
            channels.add(Arrays.stream(tick.outputs, MixPlan.SEATS, MixPlan.SEATS + 16)
                    .map(float[]::clone)
                    .toArray(float[][]::new));
            if (!down) {
                planner.sweep();
            }
        }
    }

    float[] heardBy(String leg) {
        return Tones.join(returned.stream()
                .filter(sent -> sent.leg().equals(leg))
                .map(sent -> Pcm.toFloats(sent.samples()))
                .toList());
    }

    double levelFor(String leg, double hertz) {
        return Tones.level(
                heardBy(leg),
                hertz,
                returned.stream()
                        .filter(sent -> sent.leg().equals(leg))
                        .findFirst()
                        .orElseThrow()
                        .rate());
    }

    float[] channel(int number) {
        return Tones.join(channels.stream().map(all -> all[number - 1]).toList());
    }

    float[] programme() {
        return Tones.join(programme.stream()
                .map(parts -> {
                    float[] left = new float[Frames.SAMPLES];
                    parts.mixInto(left, new float[Frames.SAMPLES]);
                    return left;
                })
                .toList());
    }

    private long nanos() {
        return frame % 1_000_000 * Frames.NANOS;
    }
}
