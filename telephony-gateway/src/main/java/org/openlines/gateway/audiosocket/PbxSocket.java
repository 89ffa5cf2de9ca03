package org.openlines.gateway.audiosocket;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallLeg;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.playout.PromptAudioCache;

/** Reads one call from Asterisk, on its event loop. */
final class PbxSocket {
    /** The collaborators that all AudioSocket calls share. */
    record Services(
            CallAdmissionApi queue,
            GatewaySwitchboard switchboard,
            PromptAudioCache prompts,
            Function<UUID, Calls.Arrival> details,
            LongSupplier monotonicMs) {}

    private static final int ID_BYTES = 16;
    private static final long PUMP_MS = 10;

    /** The first audio tells the rate. A caller who sends none in this time gets the dialplan application's 8 kHz. */
    private static final long RATE_WAIT_MS = 300;

    private static final String SORRY = "We are sorry, we cannot take your call just now.";

    private final NetSocket socket;
    private final Context loop;
    private final Services services;
    private final AudioSocketFraming messages = new AudioSocketFraming(this::message);
    private final long openedMs;
    private final long timer;
    private @Nullable UUID id;
    private @Nullable PbxLink link;
    private @Nullable CallLeg leg;
    private boolean stopped;

    PbxSocket(NetSocket socket, Context loop, Services services) {
        this.socket = socket;
        this.loop = loop;
        this.services = services;
        this.openedMs = services.monotonicMs().getAsLong();
        this.timer = loop.owner().setPeriodic(PUMP_MS, tick -> pump());
    }

    void read(Buffer bytes) {
        messages.read(bytes.getBytes());
    }

    /** Asterisk never opens a call's socket twice, so its end is the call's. */
    void stop() {
        if (stopped) {
            return;
        }
        stopped = true;
        loop.owner().cancelTimer(timer);
        socket.write(Buffer.buffer(AudioSocketFraming.write(AudioSocketFraming.TERMINATE, new byte[0])));
        socket.close();
        if (leg != null) {
            leg.handle().hungUp();
        }
    }

    private void message(int type, byte[] payload) {
        OptionalInt rate = AudioSocketFraming.rateOf(type);
        if (stopped || type == AudioSocketFraming.TERMINATE || type == AudioSocketFraming.ERROR) {
            stop();
        } else if (id == null) {
            identify(type, payload);
        } else if (rate.isPresent() && link == null) {
            admit(id, rate.getAsInt());
        } else if (leg != null && type == AudioSocketFraming.KEY) {
            leg.handle().keyPressed(new String(payload, StandardCharsets.US_ASCII));
        } else if (leg != null && link != null && link.carries(type) && leg.listenedTo()) {
            leg.hear(link.decode(payload));
        }
    }

    private void identify(int type, byte[] payload) {
        if (type == AudioSocketFraming.ID && payload.length == ID_BYTES) {
            ByteBuffer halves = ByteBuffer.wrap(payload);
            id = new UUID(halves.getLong(), halves.getLong());
        } else {
            stop();
        }
    }

    private void pump() {
        long nowMs = services.monotonicMs().getAsLong();
        if (link != null) {
            if (!link.pump(nowMs)) {
                stop();
            }
        } else if (id != null && nowMs - openedMs > RATE_WAIT_MS) {
            admit(id, 8_000);
        } else if (nowMs - openedMs > SocketCapacity.INTRODUCTION_MS) {
            stop();
        }
    }

    private void admit(UUID call, int rate) {
        PbxLink opened = new PbxLink(socket, rate, services.monotonicMs().getAsLong());
        link = opened;
        Future.fromCompletionStage(services.queue().arrive(services.details().apply(call)), loop)
                .onFailure(failure -> refuse(opened, SORRY))
                .onSuccess(admission -> {
                    String token = admission.streamToken();
                    if (token == null) {
                        refuse(opened, admission.refusal());
                        return;
                    }
                    Future.fromCompletionStage(
                                    services.queue().connect(call.toString(), new Calls.Connect(token)), loop)
                            .onFailure(failure -> refuse(opened, SORRY))
                            .onSuccess(connected -> attach(connected, opened));
                });
    }

    private void attach(Calls.Connected connected, PbxLink opened) {
        leg = services.switchboard().attach(connected, opened, Set.of());
        if (stopped) {
            leg.handle().hungUp();
        }
    }

    /** Speaks the refusal and closes the socket. The dialplan then continues with its next step. */
    private void refuse(PbxLink opened, @Nullable String words) {
        List<String> sentences = words == null ? List.of() : List.of(words);
        Future.fromCompletionStage(services.prompts().of(sentences, opened.rate()), loop)
                .onSuccess(voice -> voice.forEach(opened::play))
                .onComplete(either -> opened.endOncePlayed());
    }
}
