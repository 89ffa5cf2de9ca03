package org.openlines.simulator.carrier;

import java.util.Map;
import java.util.function.Consumer;
import org.openlines.simulator.Loop;

/** {@code <Gather>}: a prompt, and then keys or words. */
final class Gather implements Activity {
    private final Call call;
    private final Verb verb;
    private final Consumer<Map<String, String>> next;
    private final StringBuilder digits = new StringBuilder();
    private long timer = -1;

    /** @param next given the input, which is empty where there was none */
    Gather(Call call, Verb verb, Consumer<Map<String, String>> next) {
        this.call = call;
        this.verb = verb;
        this.next = next;
    }

    void start() {
        verb.children().stream()
                .filter(child -> child.name().equals("Say"))
                .forEach(say -> call.reader().read(say.text(), () -> {}));
        call.reader().whenDone(this::restartTimeout);
    }

    boolean takesSpeech() {
        return verb.get("input", "dtmf").contains("speech");
    }

    @Override
    public void key(char digit) {
        if (!verb.get("input", "dtmf").contains("dtmf")) {
            return;
        }
        call.reader().cutOff();
        boolean finishes = verb.get("finishOnKey", "#").indexOf(digit) >= 0;
        if (!finishes) {
            digits.append(digit);
        }
        if (finishes || Integer.toString(digits.length()).equals(verb.get("numDigits", ""))) {
            finishWithDigits();
        } else {
            restartTimeout();
        }
    }

    @Override
    public void words(String words) {
        stop(Leaving.NORMALLY);
        next.accept(Map.of("SpeechResult", words, "Confidence", "0.92"));
    }

    @Override
    public void stop(Leaving how) {
        Loop.VERTX.cancelTimer(timer);
        call.reader().cutOff();
    }

    private void restartTimeout() {
        Loop.VERTX.cancelTimer(timer);
        timer = Loop.after(verb.seconds("timeout", 5), this::finishWithDigits);
    }

    private void finishWithDigits() {
        stop(Leaving.NORMALLY);
        next.accept(digits.isEmpty() ? Map.of() : Map.of("Digits", digits.toString()));
    }
}
