package org.openlines.servicetesting;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Ports and folders for a test's own use. */
final class LocalResources {
    static final String LOOPBACK = "127.0.0.1";

    private LocalResources() {}

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
            return free.getLocalPort();
        }
    }

    /** Under the module's {@code target}, where it can be looked at after a failure. */
    static Path folder(String name) throws IOException {
        return Files.createTempDirectory(Files.createDirectories(Path.of("target", "scratch")), name)
                .toAbsolutePath();
    }
}
