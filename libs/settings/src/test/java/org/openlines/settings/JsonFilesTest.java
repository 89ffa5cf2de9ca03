package org.openlines.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Settings;

class JsonFilesTest {
    record Level(int gainDb) {}

    private static final Level FALLBACK = new Level(0);

    @TempDir
    Path folder;

    @Test
    void aBestEffortFileSurvivesARestart() {
        Path file = folder.resolve("new/level.json");
        BestEffortJsonFile.setting(file, Level.class, FALLBACK).set(new Level(3));

        assertThat(file).hasContent("{\"gain_db\":3}");
        assertThat(BestEffortJsonFile.setting(file, Level.class, FALLBACK).get())
                .isEqualTo(new Level(3));
    }

    @Test
    void aBrokenBestEffortFileIsSetAside() throws IOException {
        Path file = Files.writeString(folder.resolve("level.json"), "{");

        assertThat(BestEffortJsonFile.setting(file, Level.class, FALLBACK).get())
                .isEqualTo(FALLBACK);
        assertThat(folder.resolve("level.json.unreadable")).hasContent("{");
    }

    @Test
    void aBestEffortChangeHoldsThoughItCannotBeSaved() throws IOException {
        Path notAFolder = Files.createFile(folder.resolve("file"));
        StoredSetting<Level> level =
                BestEffortJsonFile.setting(notAFolder.resolve("level.json"), Level.class, FALLBACK);

        level.set(new Level(3));

        assertThat(level.get()).isEqualTo(new Level(3));
    }

    @Test
    void replicasSeeEachOthersChangesToASharedFile() throws IOException {
        Path file = folder.resolve("level.json");
        StoredSetting<Level> one = SharedJsonFile.setting(file, Level.class, FALLBACK);
        StoredSetting<Level> other = SharedJsonFile.setting(file, Level.class, FALLBACK);

        one.set(new Level(3));
        other.update(level -> new Level(level.gainDb() + 10));
        assertThat(one.get()).isEqualTo(new Level(13));

        Files.delete(file);
        assertThat(one.get()).isEqualTo(FALLBACK);
    }

    @Test
    void aBrokenSharedFileIsReportedAndLeftInPlace() throws IOException {
        Path file = Files.writeString(folder.resolve("level.json"), "null");
        StoredSetting<Level> level = SharedJsonFile.setting(file, Level.class, FALLBACK);

        assertThatThrownBy(level::get).isInstanceOf(Settings.Invalid.class).hasMessageContaining("level.json");
        assertThat(file).hasContent("null");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerCanReadASharedFile() throws IOException {
        Path file = folder.resolve("level.json");
        new SharedJsonFile<>(file, Level.class).save(new Level(3));

        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
}
