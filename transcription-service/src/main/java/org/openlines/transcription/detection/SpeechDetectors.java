package org.openlines.transcription.detection;

import java.util.function.Supplier;

/** Where a room gets its {@link SpeechDetector}s. */
public interface SpeechDetectors {
    /** The detectors of one supplier may share their work, and so belong to one thread. */
    Supplier<SpeechDetector> newSupplier();
}
