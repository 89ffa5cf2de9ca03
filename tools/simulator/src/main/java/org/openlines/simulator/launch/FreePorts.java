package org.openlines.simulator.launch;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Finds loopback ports below the range that the system hands out by itself. */
public final class FreePorts {
    private static final int LOWEST = 12_000;
    private static final int HIGHEST = 20_000;
    private static final int TRIES = 1_000;

    private FreePorts() {}

    /** The first of this many free ports in a row. */
    public static int inARow(int count) {
        return ThreadLocalRandom.current()
                .ints(TRIES, LOWEST, HIGHEST - count)
                .filter(first -> IntStream.range(first, first + count).allMatch(FreePorts::isFree))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "No %d ports in a row are free between %d and %d.".formatted(count, LOWEST, HIGHEST)));
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
