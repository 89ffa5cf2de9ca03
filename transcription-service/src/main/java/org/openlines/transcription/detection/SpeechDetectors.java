package org.openlines.transcription.detection;

import java.util.function.Supplier;

/** Creates the {@link SpeechDetector}s of one group of legs. */
public interface SpeechDetectors {
    /** The detectors of one supplier may share their work, and so belong to one thread. */
    Supplier<SpeechDetector> newSupplier();
}
