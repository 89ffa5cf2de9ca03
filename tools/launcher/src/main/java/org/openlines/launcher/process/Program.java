package org.openlines.launcher.process;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * One process of a studio, as the {@link Supervisor} starts it each time.
 *
 * @param environment all of it
 * @param stopSignal the name of the signal that asks it to stop, such as {@code TERM}
 * @param preparation runs before each start
 */
public record Program(
        String name,
        List<String> command,
        Map<String, String> environment,
        String stopSignal,
        Preparation preparation) {
    public interface Preparation {
        void run() throws IOException, InterruptedException;
    }
}
