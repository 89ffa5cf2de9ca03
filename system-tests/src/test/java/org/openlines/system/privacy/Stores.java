package org.openlines.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.openlines.simulator.Trees;

/** The test studio's data folder, which holds PostgreSQL's and Redis's files too, seen from below the API. */
record Stores(Path dataDir) {
    /** Every file that holds the text. Kafka's are left out: they age out by themselves. */
    List<String> filesHolding(String text) throws IOException {
        List<String> found = new ArrayList<>();
        Files.walkFileTree(dataDir, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return folder.equals(dataDir.resolve("kafka"))
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                String name = dataDir.relativize(file).toString();
                try {
                    if (name.contains(text)
                            || (attributes.isRegularFile() && !name.endsWith(".wav") && holds(file, text))) {
                        found.add(name);
                    }
                } catch (NoSuchFileException goneMeanwhile) {
                    return FileVisitResult.CONTINUE;
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                return failure instanceof NoSuchFileException
                        ? FileVisitResult.CONTINUE
                        : super.visitFileFailed(file, failure);
            }
        });
        return found;
    }

    /** Moves a person and their calls into the past. */
    void age(String personId, int days) throws IOException, SQLException {
        String port =
                Files.readAllLines(dataDir.resolve("postgres/postmaster.pid")).get(3);
        JsonNode secrets = Trees.parse(Files.readString(dataDir.resolve("secrets.json")));
        String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
        try (Connection database = DriverManager.getConnection(
                url, "openlines", secrets.path("postgres_password").asText())) {
            for (String sql : List.of(
                    "UPDATE queue.calls SET ended_at = now() - make_interval(days => ?) WHERE person_id = ?",
                    "UPDATE queue.people SET touched_at = now() - make_interval(days => ?) WHERE id = ?")) {
                try (PreparedStatement update = database.prepareStatement(sql)) {
                    update.setInt(1, days);
                    update.setString(2, personId);
                    assertThat(update.executeUpdate()).isPositive();
                }
            }
        }
    }

    private static boolean holds(Path file, String text) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).contains(text);
    }
}
