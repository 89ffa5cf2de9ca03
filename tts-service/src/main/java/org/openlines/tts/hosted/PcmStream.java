package org.openlines.tts.hosted;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.audio.Pcm;
import org.openlines.providers.ProviderFailure;
import org.openlines.tts.speech.Synthesizer;

/**
 * Reads what a provider sends as 16-bit samples, in pieces cut anywhere. Not every provider sends what was asked for:
 * a WAV header is obeyed, and an error text or a compressed format is a failure. Neither is ever played.
 */
final class PcmStream {
    /** What every provider is asked for. */
    static final int RATE = 24_000;

    static final int MAX_HEADER_BYTES = 16 << 10;
    static final int MAX_SECONDS = 300;

    private enum Part {
        START,
        WAV_CHUNKS,
        SAMPLES
    }

    /** Enough to tell text from sound. So much is held back, in case an error text starts in it. */
    private static final int SNIFF_BYTES = 16;

    private static final Pattern NOT_PCM = Pattern.compile(
            "ID3[\\x02-\\x04]|OggS|fLaC|\\xFF[\\xFB\\xF3][\\x10-\\xEF].\\x00{8}|\\s*(\\{\\s*\"|<[!?a-zA-Z]{4})",
            Pattern.DOTALL);
    private static final Pattern ERROR_TEXT = Pattern.compile("\\{\\s{0,4}\"(?:error|detail|err_code|message)\"");
    private static final int WAV_FORMAT_BYTES = 16;
    private static final int WAV_EXTENSIBLE = 0xFFFE;

    private final Synthesizer.Output output;
    private byte[] pending = new byte[0];
    private Part part = Part.START;
    private int rate = RATE;
    private int channels = 1;
    private long bytesLeft = Long.MAX_VALUE;
    private long samplesWritten;

    PcmStream(Synthesizer.Output output) {
        this.output = output;
    }

    void accept(byte[] bytes) {
        int had = pending.length;
        pending = Arrays.copyOf(pending, had + bytes.length);
        System.arraycopy(bytes, 0, pending, had, bytes.length);
        if (part == Part.START && pending.length >= SNIFF_BYTES) {
            sniff();
        }
        if (part == Part.WAV_CHUNKS) {
            readChunks();
        }
        if (part == Part.SAMPLES) {
            if (holdsAnError(text(0, pending.length))) {
                throw new ProviderFailure("sent an error in mid-stream", null);
            }
            pass(pending.length - 2 * SNIFF_BYTES);
        }
    }

    void finish() {
        if (part == Part.SAMPLES) {
            pass(pending.length);
        }
    }

    /** A search from every byte would cost more than all else that is done with the sound. */
    private static boolean holdsAnError(String text) {
        Matcher error = ERROR_TEXT.matcher(text);
        for (int at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at + 1)) {
            if (error.region(at, text.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    private void sniff() {
        String start = text(0, SNIFF_BYTES);
        if (start.startsWith("RIFF")) {
            part = Part.WAV_CHUNKS;
            drop(12);
        } else if (NOT_PCM.matcher(start).lookingAt()) {
            throw notPcm();
        } else {
            part = Part.SAMPLES;
        }
    }

    private void readChunks() {
        while (pending.length >= 8) {
            ByteBuffer chunk = ByteBuffer.wrap(pending).order(ByteOrder.LITTLE_ENDIAN);
            String name = text(0, 4);
            long size = Integer.toUnsignedLong(chunk.getInt(4));
            if (name.equals("data")) {
                // A streamed WAV states no length, or a huge one.
                bytesLeft = size == 0 ? Long.MAX_VALUE : size;
                part = Part.SAMPLES;
                drop(8);
                return;
            }
            if (size > MAX_HEADER_BYTES) {
                throw notPcm();
            }
            int length = 8 + (int) (size + size % 2);
            if (pending.length < length) {
                return;
            }
            if (name.equals("fmt ")) {
                readFormat(chunk, size);
            }
            drop(length);
        }
    }

    private void readFormat(ByteBuffer chunk, long size) {
        if (size < WAV_FORMAT_BYTES) {
            throw notPcm();
        }
        int encoding = Short.toUnsignedInt(chunk.getShort(8));
        channels = chunk.getShort(10);
        rate = chunk.getInt(12);
        boolean usualRate = rate >= 8_000 && rate <= 48_000 && rate % 25 == 0;
        if ((encoding != 1 && encoding != WAV_EXTENSIBLE)
                || chunk.getShort(22) != 16
                || channels < 1
                || channels > 2
                || !usualRate) {
            throw notPcm();
        }
    }

    private void pass(int available) {
        int frames = (int) Math.min(Math.max(0, available), bytesLeft) / (2 * channels);
        if (frames > 0) {
            short[] interleaved = Pcm.fromBytes(Arrays.copyOf(pending, frames * 2 * channels));
            short[] mono = new short[frames];
            for (int i = 0; i < frames; i++) {
                mono[i] = (short) ((interleaved[i * channels] + interleaved[i * channels + channels - 1]) / 2);
            }
            drop(frames * 2 * channels);
            bytesLeft -= frames * 2L * channels;
            samplesWritten += frames;
            if (samplesWritten > (long) MAX_SECONDS * rate) {
                throw new ProviderFailure("did not stop talking", null);
            }
            output.write(mono, rate);
        }
        if (bytesLeft < 2L * channels) {
            drop(pending.length);
        }
    }

    private String text(int from, int length) {
        return new String(pending, from, length, StandardCharsets.ISO_8859_1);
    }

    private void drop(int count) {
        pending = Arrays.copyOfRange(pending, count, pending.length);
    }

    static ProviderFailure notPcm() {
        return new ProviderFailure("sent something other than 16-bit PCM sound", null);
    }
}
