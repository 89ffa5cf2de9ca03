package org.openlines.simulator.carrier;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.audio.Pcm;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Wait;
import org.openlines.simulator.sound.Party;
import org.openlines.simulator.sound.Sound;

/** A call that Asterisk hands over by AudioSocket. */
public final class PbxCall extends Party implements AutoCloseable {
    private static final NetClient CLIENT = Loop.VERTX.createNetClient();
    private static final Map<Integer, Integer> AUDIO_TYPES = Map.of(8_000, 0x10, 16_000, 0x12, 48_000, 0x16);
    private static final int TERMINATE = 0x00;
    private static final int ID = 0x01;
    private static final int KEY = 0x03;
    private static final int HEADER_BYTES = 3;

    private final UUID id;
    private final NetSocket socket;
    private final int audioType;
    private final List<String> rejected = new CopyOnWriteArrayList<>();
    private Buffer unread = Buffer.buffer();
    private volatile boolean ended;
    private volatile boolean splitting;

    private PbxCall(NetSocket socket, int rate, UUID id) {
        super(rate);
        this.id = id;
        this.socket = socket;
        this.audioType = Objects.requireNonNull(AUDIO_TYPES.get(rate), "The rate must be 8, 16 or 48 kHz");
    }

    /** Calls the gateway's AudioSocket port on loopback. */
    public static PbxCall dial(int port, int rate, UUID id) {
        return Loop.await(() -> CLIENT.connect(port, "127.0.0.1").map(socket -> new PbxCall(socket, rate, id).start()));
    }

    public String sid() {
        return id.toString();
    }

    public boolean ended() {
        return ended;
    }

    public void awaitEnded() {
        Wait.until("the end of " + this, () -> ended);
    }

    /** What the gateway sent that made Asterisk end the call. */
    public List<String> rejected() {
        return List.copyOf(rejected);
    }

    public void press(String digits) {
        digits.chars().forEach(digit -> Loop.run(() -> write(KEY, new byte[] {(byte) digit})));
    }

    /** From now on each message leaves in two pieces, cut inside its header, as TCP may deliver it. */
    public void splitMessages() {
        splitting = true;
    }

    /** Asterisk says nothing when a caller hangs up: it closes the socket. */
    @Override
    public void close() {
        Loop.await(socket::close);
    }

    @Override
    public String toString() {
        return "AudioSocket call " + id;
    }

    @Override
    protected void send(short[] frame, boolean silent) {
        write(audioType, Pcm.toBytes(frame));
    }

    private PbxCall start() {
        socket.handler(this::read).exceptionHandler(cause -> socket.close()).closeHandler(ignored -> {
            stopClock();
            ended = true;
        });
        write(
                ID,
                ByteBuffer.allocate(16)
                        .putLong(id.getMostSignificantBits())
                        .putLong(id.getLeastSignificantBits())
                        .array());
        startClock();
        return this;
    }

    private void write(int type, byte[] payload) {
        Buffer message = Buffer.buffer()
                .appendByte((byte) type)
                .appendUnsignedShort(payload.length)
                .appendBytes(payload);
        if (splitting) {
            socket.write(message.slice(0, 2));
            socket.write(message.slice(2, message.length()));
        } else {
            socket.write(message);
        }
    }

    private void read(Buffer more) {
        unread.appendBuffer(more);
        while (unread.length() >= HEADER_BYTES && unread.length() >= HEADER_BYTES + unread.getUnsignedShort(1)) {
            int type = unread.getUnsignedByte(0);
            int end = HEADER_BYTES + unread.getUnsignedShort(1);
            byte[] payload = unread.getBytes(HEADER_BYTES, end);
            unread = unread.getBuffer(end, unread.length());
            int rate = AUDIO_TYPES.entrySet().stream()
                    .filter(entry -> entry.getValue() == type)
                    .mapToInt(Map.Entry::getKey)
                    .findAny()
                    .orElse(0);
            if (rate != 0 && payload.length > 0) {
                // Until it has heard the call's format, the gateway may send another; Asterisk transcodes.
                receive(new Sound(Pcm.fromBytes(payload), rate).at(rate()).samples());
            } else {
                if (type != TERMINATE) {
                    rejected.add("type " + type + " with " + payload.length + " bytes");
                }
                socket.close();
                return;
            }
        }
    }
}
