package org.openlines.launcher.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Failure;
import org.openlines.launcher.studio.DataFolder;

class BackupTest {
    private static final List<String> KEPT =
            List.of("secrets.json", "postgres/base/1", "router/shows/1/programme.wav", "kafka/studio.state-0/0.log");
    private static final List<String> LEFT_OUT =
            List.of("logs/kafka.log", "run/redis.conf", "kafka/audio.heard-0/0.log", "tts/cache/a.pcm");

    @TempDir
    Path folder;

    private Path file;
    private DataFolder source;
    private DataFolder target;

    @BeforeEach
    void backUp() throws IOException, InterruptedException {
        file = folder.resolve("backup.tar.gz");
        source = new DataFolder(folder.resolve("source"));
        target = new DataFolder(folder.resolve("target"));
        for (List<String> names : List.of(KEPT, LEFT_OUT)) {
            for (String name : names) {
                Disk.writePrivately(source.root().resolve(name), name);
            }
        }
        Files.createDirectories(source.root().resolve("postgres/pg_notify"));
        Backup.write(source, file);
    }

    @Test
    void allThatIsStoredComesBackAndNoLiveAudio() throws IOException, InterruptedException {
        Backup.restore(file, target);

        KEPT.forEach(name -> assertThat(target.root().resolve(name)).hasContent(name));
        LEFT_OUT.forEach(name -> assertThat(target.root().resolve(name)).doesNotExist());
        assertThat(target.root().resolve("postgres/pg_notify")).isEmptyDirectory();
    }

    @Test
    void nothingIsOverwritten() {
        assertThatThrownBy(() -> Backup.write(source, file)).hasMessageContaining("exists already");
        assertThatThrownBy(() -> Backup.restore(file, source)).hasMessageContaining("is not empty");
    }

    @Test
    void aFileThatIsCutOrChangedAnywhereRestoresNothing() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            byte[] damaged = i % 2 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
            if (i % 2 == 1) {
                damaged[random.nextInt(10, whole.length)] ^= (byte) 0xFF;
            }
            if (Arrays.equals(unzipped(damaged), unzipped(whole))) {
                // A run of zeros can be compressed in more than one way, so a change may leave the content whole.
                continue;
            }
            Files.write(file, damaged);

            assertThatThrownBy(() -> Backup.restore(file, target))
                    .isInstanceOf(Failure.class)
                    .hasMessageContaining("Nothing was restored");
            assertThat(Disk.list(target.root())).containsExactly(target.lockFile());
        }
    }

    private static byte[] unzipped(byte[] bytes) {
        try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return in.readAllBytes();
        } catch (IOException e) {
            return new byte[0];
        }
    }

    @Test
    void anEntryCannotLeaveTheFolder() throws IOException {
        Archives.write(file, tar -> tar.addText("../../outside", "x"));

        assertThatThrownBy(() -> Backup.restore(file, target)).hasMessageContaining("leads out of the folder");
        assertThat(folder.resolve("outside")).doesNotExist();
    }

    @Test
    void otherArchivesAreToldApart() throws IOException {
        Archives.write(file, tar -> tar.addText("photo.jpg", "x"));
        assertThatThrownBy(() -> Backup.restore(file, target)).hasMessageContaining("not a backup");

        Archives.write(file, tar -> tar.addText("openlines-backup", "2"));
        assertThatThrownBy(() -> Backup.restore(file, target)).hasMessageContaining("newer version");
    }
}
