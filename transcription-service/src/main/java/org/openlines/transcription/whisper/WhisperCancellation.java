package org.openlines.transcription.whisper;

import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Stops one transcription from any thread, in the encoder or between tokens. */
public final class WhisperCancellation {
    private OrtSession.@Nullable RunOptions running;
    private boolean cancelled;

    public synchronized void cancel() {
        cancelled = true;
        try {
            if (running != null) {
                running.setTerminate(true);
            }
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime cannot stop a run", e);
        }
    }

    synchronized void check() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    /** Names the options of the runs that follow; null before they are closed. */
    synchronized void watch(OrtSession.@Nullable RunOptions options) {
        running = options;
    }
}
