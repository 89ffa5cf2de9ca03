package org.openlines.simulator.carrier;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.openlines.simulator.Loop;
import org.openlines.simulator.sound.Sound;

/** A call created through the REST API, with answering machines and their detection. */
final class Outbound {
    private static final Duration GREETING = Duration.ofMillis(1500);
    private static final Duration BEEP = Duration.ofMillis(300);

    private final Call call;
    private final Map<String, String> request;

    private Outbound(Call call, Map<String, String> request) {
        this.call = call;
        this.request = request;
    }

    static Call place(Carrier carrier, Map<String, String> request) {
        Call call = carrier.newCall(request.getOrDefault("From", ""), request.getOrDefault("To", ""), "outbound-api");
        String callback = request.get("StatusCallback");
        if (callback != null) {
            call.reportTo(URI.create(callback), request.getOrDefault("StatusCallbackEvent", "completed"));
        }
        Duration timeout = Duration.ofSeconds(Integer.parseInt(request.getOrDefault("Timeout", "60")));
        Loop.run(() -> call.ring(timeout, new Outbound(call, request)::answered));
        return call;
    }

    private void answered() {
        boolean machine = call.carrier().callee(call.to()) == Callee.MACHINE;
        if (machine) {
            call.say(Sound.tone(310, GREETING).then(Sound.tone(1000, BEEP)));
        }
        String detection = request.getOrDefault("MachineDetection", "Disable");
        if (detection.equals("Disable")) {
            instruct(Map.of());
            return;
        }
        boolean afterBeep = machine && detection.equals("DetectMessageEnd");
        Map<String, String> verdict =
                Map.of("AnsweredBy", afterBeep ? "machine_end_beep" : machine ? "machine_start" : "human");
        Duration listening = afterBeep ? GREETING.plus(BEEP) : Duration.ofMillis(300);
        String callback = request.get("AsyncAmdStatusCallback");
        if ("true".equals(request.get("AsyncAmd")) && callback != null) {
            instruct(Map.of());
            Loop.after(listening, () -> call.post(URI.create(callback), verdict));
        } else {
            Loop.after(listening, () -> instruct(verdict));
        }
    }

    private void instruct(Map<String, String> fields) {
        String url = request.get("Url");
        if (call.ended()) {
            return;
        }
        if (url != null) {
            call.script().fetch(URI.create(url), fields);
        } else {
            call.script().run(request.getOrDefault("Twiml", ""), call.carrier().url("voice"));
        }
    }
}
