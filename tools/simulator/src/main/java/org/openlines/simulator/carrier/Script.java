package org.openlines.simulator.carrier;

import io.vertx.core.Future;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.Loop;
import org.openlines.simulator.sound.Sound;

/** Runs a call's TwiML, on the loop. */
final class Script {
    private static final int MAX_SAY_CHARACTERS = 4096;
    private static final int MAX_PARAMETER_CHARACTERS = 500;

    private final Call call;
    private Activity activity = Activity.IDLE;
    private Runnable atEnd;
    private boolean fallingBack;
    private @Nullable String pendingWords;

    /** Rises when the TwiML is replaced, so that what was under way for the old one comes to nothing. */
    private int generation;

    Script(Call call) {
        this.call = call;
        this.atEnd = () -> call.end("completed", Leaving.NORMALLY);
    }

    Activity activity() {
        return activity;
    }

    void begin(Activity next) {
        activity = next;
    }

    /** What happens when the verbs run out, in place of hanging up. */
    void atEnd(Runnable action) {
        atEnd = action;
    }

    /** Words are kept until something listens for them. */
    void words(String words) {
        if ((activity instanceof Relay relay && relay.isOpen())
                || (activity instanceof Gather gather && gather.takesSpeech())) {
            activity.words(words);
        } else {
            pendingWords = words;
        }
    }

    void stop(Leaving how) {
        generation++;
        activity.stop(how);
        activity = Activity.IDLE;
        call.reader().cutOff();
    }

    void fetch(URI url, Map<String, String> fields) {
        fetch(url, call.post(url, fields));
    }

    void fetch(URI url, Future<Webhook> request) {
        int mine = generation;
        activity = Activity.IDLE;
        request.onComplete(result -> {
            if (mine != generation) {
                return;
            }
            if (result.failed()) {
                fail("11200 " + url.getPath() + " cannot be fetched: "
                        + result.cause().getMessage());
            } else if (result.result().status() / 100 != 2) {
                fail("11200 " + result.result());
            } else if (!result.result().contentType().matches("(text/xml|application/xml|text/html).*")) {
                call.reject("12300 the content type of " + url.getPath() + " is "
                        + result.result().contentType());
                fail("12300");
            } else {
                fallingBack = false;
                run(result.result().body(), url);
            }
        });
    }

    void run(String twiml, URI base) {
        guarded(() -> step(Verb.response(twiml).children(), base)).run();
    }

    private void step(List<Verb> verbs, URI base) {
        activity = Activity.IDLE;
        if (verbs.isEmpty()) {
            atEnd.run();
            return;
        }
        Verb verb = verbs.get(0);
        Runnable next = guarded(() -> step(verbs.subList(1, verbs.size()), base));
        Consumer<Map<String, String>> actionOrNext = fields -> {
            if (verb.attributes().containsKey("action")) {
                fetch(base.resolve(verb.get("action", "")), fields);
            } else {
                next.run();
            }
        };
        if (!verb.name().equals("Reject")) {
            call.pickedUp();
        }
        switch (verb.name()) {
            case "Say" -> say(verb, next);
            case "Play" ->
                play(verb, base, verb.get("loop", "1").equals("0") ? guarded(() -> step(verbs, base)) : next);
            case "Pause" -> Loop.after(verb.seconds("length", 1), next);
            case "Redirect" -> fetch(base.resolve(verb.text()), Map.of());
            case "Hangup" -> call.end("completed", Leaving.NORMALLY);
            case "Reject" -> call.end(verb.get("reason", "").equals("busy") ? "busy" : "no-answer", Leaving.NORMALLY);
            case "Connect" -> connect(verb, actionOrNext);
            case "Gather" -> gather(verb, base, next);
            case "Dial" -> {
                Dial dial = new Dial(call, verb, actionOrNext);
                activity = dial;
                dial.start(base);
            }
            default -> throw new IllegalArgumentException("12200 the simulator does not know <" + verb.name() + ">");
        }
    }

    private void say(Verb say, Runnable next) {
        if (say.text().length() > MAX_SAY_CHARACTERS) {
            throw new IllegalArgumentException("13520 <Say> holds more than 4096 characters");
        }
        call.reader().read(say.text(), next);
    }

    private void play(Verb play, URI base, Runnable next) {
        if (play.attributes().containsKey("digits")) {
            call.keysReceived(play.get("digits", ""));
            next.run();
            return;
        }
        int mine = generation;
        call.carrier()
                .tunnel()
                .get(base.resolve(play.text()))
                .map(file -> Sound.fromWav(file.bytes()).at(call.rate()))
                .onComplete(sound -> {
                    if (mine == generation && sound.succeeded()) {
                        call.play(sound.result().samples());
                        call.playout().mark(() -> Loop.run(next));
                    } else if (mine == generation) {
                        fail("11200 <Play> cannot play " + play.text());
                    }
                });
    }

    private void connect(Verb connect, Consumer<Map<String, String>> next) {
        Verb noun = connect.find("Stream")
                .or(() -> connect.find("ConversationRelay"))
                .orElseThrow(() -> new IllegalArgumentException("12200 <Connect> holds nothing to connect to"));
        checkSocket(noun);
        if (call.has(Quirk.NO_STREAM)) {
            return;
        }
        SocketActivity socket =
                noun.name().equals("Stream") ? new MediaStream(call, noun, next) : new Relay(call, noun, next);
        activity = socket;
        socket.open();
    }

    private void checkSocket(Verb noun) {
        URI url = URI.create(noun.get("url", ""));
        if (!"wss".equals(url.getScheme())
                && !("ws".equals(url.getScheme()) && call.carrier().isLocal())) {
            throw new IllegalArgumentException("31920 a socket's URL must be wss: " + url);
        }
        if (url.getRawQuery() != null && call.carrier().account().dialect() != Dialect.TELNYX) {
            throw new IllegalArgumentException("31920 a socket's URL takes no query");
        }
        noun.parameters().forEach((name, value) -> {
            if (name.length() + value.length() >= MAX_PARAMETER_CHARACTERS) {
                throw new IllegalArgumentException("12200 the parameter " + name + " is too long");
            }
        });
    }

    private void gather(Verb verb, URI base, Runnable next) {
        Gather gather = new Gather(call, verb, input -> {
            if (input.isEmpty() && !verb.get("actionOnEmptyResult", "").equals("true")) {
                next.run();
            } else {
                fetch(verb.attributes().containsKey("action") ? base.resolve(verb.get("action", "")) : base, input);
            }
        });
        activity = gather;
        gather.start();
        String words = pendingWords;
        if (words != null && gather.takesSpeech()) {
            pendingWords = null;
            call.reader().whenDone(() -> gather.words(words));
        }
    }

    /** Does nothing once the TwiML has been replaced, and ends the call on TwiML that a carrier would not run. */
    private Runnable guarded(Runnable action) {
        int mine = generation;
        return () -> {
            try {
                if (mine == generation) {
                    action.run();
                }
            } catch (IllegalArgumentException e) {
                call.reject(String.valueOf(e.getMessage()));
                fail("the TwiML cannot be run");
            }
        };
    }

    private void fail(String why) {
        call.note(why);
        String fallback = call.carrier().api().numberSettings().get("VoiceFallbackUrl");
        if (fallback != null && !fallingBack && call.direction().equals("inbound")) {
            fallingBack = true;
            fetch(URI.create(fallback), Map.of("ErrorCode", "11200"));
        } else {
            call.end("failed", Leaving.NORMALLY);
        }
    }
}
