package org.openlines.simulator.carrier;

import java.net.URI;
import java.util.Map;
import java.util.function.Consumer;

/** {@code <Dial>} to a number or SIP address: a second call, joined to the first once it is answered. */
final class Dial implements Activity {
    private final Call parent;
    private final Call child;
    private final Verb dial;
    private final Verb noun;
    private boolean bridged;
    private boolean stopped;

    Dial(Call parent, Verb dial, Consumer<Map<String, String>> next) {
        this.parent = parent;
        this.dial = dial;
        this.noun = dial.children().isEmpty() ? dial : dial.children().get(0);
        this.child = parent.carrier().newCall(dial.get("callerId", parent.from()), noun.text(), "outbound-dial");
        child.whenEnded(() -> {
            if (!stopped) {
                next.accept(Map.of(
                        "DialCallStatus",
                        child.status(),
                        "DialCallSid",
                        child.sid(),
                        "DialBridged",
                        Boolean.toString(bridged)));
            }
        });
    }

    /** @param base the address of the TwiML, for relative URLs */
    void start(URI base) {
        if (noun.attributes().containsKey("statusCallback")) {
            child.reportTo(base.resolve(noun.get("statusCallback", "")), noun.get("statusCallbackEvent", "completed"));
        }
        child.ring(dial.seconds("timeout", 30), () -> {
            if (noun.attributes().containsKey("url")) {
                child.script().atEnd(this::bridge);
                child.script().fetch(base.resolve(noun.get("url", "")), Map.of("ParentCallSid", parent.sid()));
            } else {
                bridge();
            }
        });
    }

    @Override
    public void audio(short[] frame, boolean silent) {
        if (bridged) {
            child.play(frame);
        }
    }

    @Override
    public void stop(Leaving how) {
        stopped = true;
        child.end(child.answered() ? "completed" : "canceled", Leaving.NORMALLY);
    }

    private void bridge() {
        bridged = true;
        child.script().begin(new Activity() {
            @Override
            public void audio(short[] frame, boolean silent) {
                parent.play(frame);
            }
        });
    }
}
