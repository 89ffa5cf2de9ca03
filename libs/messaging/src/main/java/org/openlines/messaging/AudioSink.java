package org.openlines.messaging;

import java.util.List;
import org.openlines.contracts.AudioFrame;

/** Takes every leg's frames of one tick, without blocking. Safe from any thread but the mixer's. */
public interface AudioSink {
    void send(List<AudioFrame> frames);
}
