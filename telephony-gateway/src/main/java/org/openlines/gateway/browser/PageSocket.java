package org.openlines.gateway.browser;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Json;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallLeg;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.sockets.PerSecondLimit;
import org.openlines.sockets.SocketListener;

/** Reads one call-in page's socket, on its event loop. */
final class PageSocket implements SocketListener {
    static final String CARRIER = "browser";
    static final int MAX_NAME_CHARS = 60;

    private static final int MAX_INVITATION_CHARS = 200;
    private static final int MAX_TEXTS_PER_SECOND = 20;

    /** Twice what real time needs, and room for the burst after a stall. */
    private static final int MAX_AUDIO_MESSAGES_PER_SECOND = 400;

    private static final int MAX_AUDIO_BYTES_PER_SECOND = 10 * PageLink.RATE * Short.BYTES;

    private static final long STATUS_EVERY_MS = 2_000;

    /** A page sends audio all the time, so this much silence is a phone that lost its network. */
    private static final long SILENT_PAGE_MS = 15_000;

    private final PageLink link;
    private final Context loop;
    private final CallAdmissionApi queue;
    private final GatewaySwitchboard switchboard;
    private final ResumeKeys keys;
    private final BooleanSupplier mayCall;
    private final LongSupplier monotonicMs;
    private final long timer;
    private final long openedMs;
    private final PerSecondLimit texts = new PerSecondLimit(MAX_TEXTS_PER_SECOND);
    private final PerSecondLimit frames = new PerSecondLimit(MAX_AUDIO_MESSAGES_PER_SECOND);
    private final PerSecondLimit audioBytes = new PerSecondLimit(MAX_AUDIO_BYTES_PER_SECOND);
    private long heardMs;
    private boolean introduced;
    private boolean stopped;
    private boolean hungUp;
    private @Nullable CallLeg leg;
    private @Nullable String browserId;

    PageSocket(
            PageLink link,
            Context loop,
            CallAdmissionApi queue,
            GatewaySwitchboard switchboard,
            ResumeKeys keys,
            BooleanSupplier mayCall,
            LongSupplier monotonicMs) {
        this.link = link;
        this.loop = loop;
        this.queue = queue;
        this.switchboard = switchboard;
        this.keys = keys;
        this.mayCall = mayCall;
        this.monotonicMs = monotonicMs;
        this.openedMs = monotonicMs.getAsLong();
        this.heardMs = openedMs;
        this.timer = loop.owner().setPeriodic(STATUS_EVERY_MS, id -> watch());
    }

    /** Before the first message, for a browser that sent its cookie. */
    void knownAs(String id) {
        browserId = id;
    }

    @Override
    public void onBinary(Buffer bytes) {
        heardMs = monotonicMs.getAsLong();
        if (leg != null && leg.listenedTo() && frames.take(1, heardMs) && audioBytes.take(bytes.length(), heardMs)) {
            leg.hear(Pcm.fromBytes(bytes.getBytes()));
        }
    }

    @Override
    public void onText(String text) {
        heardMs = monotonicMs.getAsLong();
        if (!texts.take(1, heardMs)) {
            drop();
            return;
        }
        JsonNode message;
        try {
            message = Json.read(text, JsonNode.class);
        } catch (IllegalArgumentException e) {
            return;
        }
        switch (message.path("type").asText()) {
            case "join" -> introduce(() -> join(message));
            case "resume" -> introduce(() -> resume(message));
            case "key" -> {
                if (leg != null) {
                    leg.handle().keyPressed(message.path("digit").asText());
                }
            }
            case "hang_up" -> {
                hungUp = true;
                leave();
            }
            default -> {}
        }
    }

    @Override
    public void onClose() {
        stopped = true;
        loop.owner().cancelTimer(timer);
        leave();
    }

    private void introduce(Runnable first) {
        if (!introduced) {
            introduced = true;
            first.run();
        }
    }

    private void join(JsonNode message) {
        String name = message.path("name")
                .asText("")
                .replaceAll("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]", " ")
                .strip();
        String invitation = message.path("invitation").asText("");
        if (name.isEmpty() || name.length() > MAX_NAME_CHARS) {
            link.end("Give a name of 1 to " + MAX_NAME_CHARS + " characters.");
        } else if (invitation.length() > MAX_INVITATION_CHARS) {
            link.end("That invitation link is not valid.");
        } else if (!mayCall.getAsBoolean()) {
            link.end("Too many calls from your network. Please wait a minute and try again.");
        } else {
            String callSid = "WB" + UUID.randomUUID().toString().replace("-", "");
            var arrival = new Calls.Arrival(
                    callSid,
                    CARRIER,
                    CARRIER,
                    "",
                    false,
                    name,
                    invitation.isEmpty() ? null : invitation,
                    null,
                    browserId);
            admit(
                    callSid,
                    queue.arrive(arrival),
                    () -> link.end("The studio cannot take calls just now. Please try again in a moment."));
        }
    }

    private void resume(JsonNode message) {
        String callSid = message.path("call").asText();
        if (keys.fits(callSid, message.path("key").asText())) {
            admit(callSid, queue.resume(callSid), link::comeBack);
        } else {
            link.end(PageLink.GOODBYE);
        }
    }

    private void admit(String callSid, CompletionStage<Calls.Admission> answer, Runnable failed) {
        Future.fromCompletionStage(answer, loop)
                .onFailure(failure -> failed.run())
                .onSuccess(admission -> {
                    String token = admission.streamToken();
                    if (token == null) {
                        link.end(Objects.requireNonNullElse(admission.refusal(), PageLink.GOODBYE));
                        return;
                    }
                    link.joined(callSid, keys.of(callSid));
                    Future.fromCompletionStage(queue.connect(callSid, new Calls.Connect(token)), loop)
                            .onFailure(failure -> link.comeBack())
                            .onSuccess(this::attach);
                });
    }

    private void attach(Calls.Connected connected) {
        leg = switchboard.attach(connected, link, Set.of());
        if (stopped || hungUp) {
            leave();
        }
    }

    private void leave() {
        if (leg != null && hungUp) {
            leg.handle().hungUp();
        } else if (leg != null) {
            leg.handle().lost();
        }
    }

    private void drop() {
        leave();
        link.comeBack();
    }

    private void watch() {
        long nowMs = monotonicMs.getAsLong();
        if (nowMs - heardMs > SILENT_PAGE_MS || (!introduced && nowMs - openedMs >= SocketCapacity.INTRODUCTION_MS)) {
            drop();
        } else {
            link.showAgain();
        }
    }
}
