package org.openlines.router.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.Frames;

/** Reads a show's audio by its place on the timeline. What was not recorded is silence. */
public final class RecordingReader implements AutoCloseable {
    private final Path folder;
    private final RecordingIndex index;
    private final Map<String, WaveFile> files = new HashMap<>();

    public RecordingReader(RecordingArchive archive, String showId, RecordingIndex index) {
        this.folder = archive.folder(showId);
        this.index = index;
    }

    /** As it was recorded, ahead of the delay. */
    public void programme(long frame, float[] left, float[] right) throws IOException {
        read(RecordingArchive.PROGRAMME, index.programmeFormat(), frame, left, right);
    }

    /** As the audience heard it, with silence in place of what was dumped. */
    public void publicProgramme(long frame, float[] left, float[] right) throws IOException {
        if (index.dumps().stream().anyMatch(dump -> dump.holds(frame))) {
            Arrays.fill(left, 0);
            Arrays.fill(right, 0);
        } else {
            bleepedProgramme(frame, left, right);
        }
    }

    /** With each bleep in place of the words that it covers. */
    public void bleepedProgramme(long frame, float[] left, float[] right) throws IOException {
        if (index.bleeps().stream().anyMatch(bleep -> bleep.span().holds(frame))) {
            Bleep.cover(parts(frame, index.tracks()), index.bleeps()).mixInto(left, right);
        } else {
            programme(frame, left, right);
        }
    }

    /** Of these tracks, those that sound in the frame and have not expired. */
    public AiredFrame parts(long frame, List<RecordedTrack> tracks) throws IOException {
        List<AiredFrame.Part> parts = new ArrayList<>();
        for (RecordedTrack track : tracks) {
            if (track.file() != null && track.soundsAt(frame)) {
                float[] left = new float[Frames.SAMPLES];
                float[] right = new float[Frames.SAMPLES];
                read(track.file(), track.format(index.startedAt()), frame, left, right);
                parts.add(new AiredFrame.Part(track.leg(), track.name(), track.kind(), true, left, right));
            }
        }
        return new AiredFrame(frame, parts);
    }

    @Override
    public void close() throws IOException {
        for (WaveFile file : files.values()) {
            file.close();
        }
    }

    private void read(String name, BroadcastWave format, long frame, float[] left, float[] right) throws IOException {
        WaveFile file = files.get(name);
        if (file == null && Files.exists(folder.resolve(name))) {
            file = WaveFile.forReading(folder.resolve(name), format);
            files.put(name, file);
        }
        if (file != null && index.recorded().holds(frame)) {
            file.read(index.recorded().place(frame) * Frames.SAMPLES, left, right);
        } else {
            Arrays.fill(left, 0);
            Arrays.fill(right, 0);
        }
    }
}
