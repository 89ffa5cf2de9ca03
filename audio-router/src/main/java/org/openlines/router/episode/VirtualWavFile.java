package org.openlines.router.episode;

import java.io.IOException;
import java.io.OutputStream;
import org.openlines.router.ffmpeg.RawPcm;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.service.ByteRange;

/** A stretch of the timeline as a WAV file that is not stored: any range of its bytes is generated on demand. */
record VirtualWavFile(BroadcastWave format, FrameSpan span) {

    interface Source {
        void read(long frame, float[] left, float[] right) throws IOException;
    }

    long size() {
        return BroadcastWave.HEADER_BYTES + span.length() * frameBytes();
    }

    void write(ByteRange wanted, Source source, OutputStream out) throws IOException {
        float[] left = new float[Frames.SAMPLES];
        float[] right = new float[Frames.SAMPLES];
        for (long at = wanted.from(); at < wanted.to(); ) {
            long intoData = at - BroadcastWave.HEADER_BYTES;
            byte[] piece;
            if (intoData < 0) {
                piece = format.header(span.length() * Frames.SAMPLES);
            } else {
                source.read(span.from() + intoData / frameBytes(), left, right);
                piece = RawPcm.bytes(format.channels(), left, right, 0, Frames.SAMPLES);
            }
            int offset = (int) (intoData < 0 ? at : intoData % frameBytes());
            int count = (int) Math.min(piece.length - offset, wanted.to() - at);
            out.write(piece, offset, count);
            at += count;
        }
    }

    private int frameBytes() {
        return Frames.SAMPLES * format.bytesPerSample();
    }
}
