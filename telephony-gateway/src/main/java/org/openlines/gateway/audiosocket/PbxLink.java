package org.openlines.gateway.audiosocket;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.gateway.call.CallSession;
import org.openlines.gateway.call.CallerConnection;

/** What the gateway writes to Asterisk. The studio's side of it runs at 8 or 16 kHz, whatever the PBX's rate. */
final class PbxLink implements CallerConnection {
    private static final int WIDEBAND = 16_000;

    private final NetSocket socket;
    private final int type;
    private final int rate;
    private final Resampler up;
    private final Resampler down;
    private final PbxPacer pacer;
    private volatile boolean ending;

    PbxLink(NetSocket socket, int pbxRate, long nowMs) {
        this.socket = socket;
        this.type = AudioSocketFraming.audioType(pbxRate);
        this.rate = pbxRate < WIDEBAND ? 8_000 : WIDEBAND;
        this.up = new Resampler(rate, pbxRate);
        this.down = new Resampler(pbxRate, rate);
        this.pacer = new PbxPacer(rate, nowMs);
    }

    @Override
    public int rate() {
        return rate;
    }

    @Override
    public void play(short[] samples) {
        pacer.add(samples);
    }

    @Override
    public void clear() {
        pacer.clear();
    }

    /** The pacer always has room; it is {@link #pump} that drops what a slow PBX cannot take. */
    @Override
    public boolean congested() {
        return false;
    }

    @Override
    public boolean resumesWithInstructions() {
        return false;
    }

    @Override
    public void close(CallSession.Ending why) {
        pacer.clear();
        endOncePlayed();
    }

    void endOncePlayed() {
        ending = true;
    }

    boolean carries(int messageType) {
        return messageType == type;
    }

    short[] decode(byte[] payload) {
        return down.process(Pcm.fromBytes(payload));
    }

    /** On the socket's event loop. False once the call is over. */
    boolean pump(long nowMs) {
        if (ending && pacer.isEmpty()) {
            return false;
        }
        for (short[] frame : pacer.due(nowMs)) {
            if (!socket.writeQueueFull()) {
                socket.write(Buffer.buffer(AudioSocketFraming.write(type, Pcm.toBytes(up.process(frame)))));
            }
        }
        return true;
    }
}
