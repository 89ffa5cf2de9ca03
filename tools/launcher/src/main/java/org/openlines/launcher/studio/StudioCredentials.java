package org.openlines.launcher.studio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.openlines.contracts.Json;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Failure;
import org.openlines.security.Secrets;

/** A studio's own tokens and passwords, made at its first start. */
public record StudioCredentials(
        String apiToken, String internalToken, String simulatorToken, String redisPassword, String postgresPassword) {
    private static final int BYTES = 24;

    static StudioCredentials of(DataFolder data) throws IOException {
        Path file = data.secrets();
        String mend = " It holds the database's password: put it back from a backup.";
        if (!Files.exists(file)) {
            if (Files.exists(data.root().resolve("postgres"))) {
                throw new Failure(file + " is missing." + mend);
            }
            Disk.writePrivately(
                    file, Json.text(new StudioCredentials(random(), random(), random(), random(), random())));
        }
        try {
            StudioCredentials stored = Json.read(Files.readAllBytes(file), StudioCredentials.class);
            if (Stream.of(
                            stored.apiToken,
                            stored.internalToken,
                            stored.simulatorToken,
                            stored.redisPassword,
                            stored.postgresPassword)
                    .anyMatch(Objects::isNull)) {
                throw new Failure(file + " is incomplete." + mend);
            }
            return stored;
        } catch (IllegalArgumentException e) {
            throw new Failure(file + " is damaged." + mend, e);
        }
    }

    private static String random() {
        return Secrets.randomHex(BYTES);
    }

    @Override
    public String toString() {
        return "StudioCredentials";
    }
}
