package org.openlines.gateway.audiosocket;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** AudioSocket's framing: a type byte, a big-endian length, and the payload. TCP splits and joins them at will. */
final class AudioSocketFraming {
    interface Handler {
        void message(int type, byte[] payload);
    }

    static final int TERMINATE = 0x00;
    static final int ID = 0x01;
    static final int KEY = 0x03;
    static final int ERROR = 0xFF;

    private static final int FIRST_AUDIO = 0x10;
    private static final int HEADER_BYTES = 3;
    private static final List<Integer> RATES =
            List.of(8_000, 12_000, 16_000, 24_000, 32_000, 44_100, 48_000, 96_000, 192_000);

    private final Handler handler;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    private @Nullable ByteBuffer payload;

    AudioSocketFraming(Handler handler) {
        this.handler = handler;
    }

    /** Empty for a type that is not audio. */
    static OptionalInt rateOf(int type) {
        int index = type - FIRST_AUDIO;
        return index >= 0 && index < RATES.size() ? OptionalInt.of(RATES.get(index)) : OptionalInt.empty();
    }

    static int audioType(int rate) {
        return FIRST_AUDIO + RATES.indexOf(rate);
    }

    static byte[] write(int type, byte[] payload) {
        return ByteBuffer.allocate(HEADER_BYTES + payload.length)
                .put((byte) type)
                .putShort((short) payload.length)
                .put(payload)
                .array();
    }

    void read(byte[] bytes) {
        int at = 0;
        while (at < bytes.length) {
            ByteBuffer filling = payload == null ? header : payload;
            int count = Math.min(filling.remaining(), bytes.length - at);
            filling.put(bytes, at, count);
            at += count;
            if (payload == null && !header.hasRemaining()) {
                payload = ByteBuffer.allocate(header.getShort(1) & 0xFFFF);
            }
            if (payload != null && !payload.hasRemaining()) {
                byte[] whole = payload.array();
                payload = null;
                header.clear();
                handler.message(header.get(0) & 0xFF, whole);
            }
        }
    }
}
