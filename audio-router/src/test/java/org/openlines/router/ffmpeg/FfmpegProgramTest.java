package org.openlines.router.ffmpeg;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.service.Problem;

class FfmpegProgramTest {
    @Test
    void aMissingLibraryIsNamedWithItsMend(@TempDir Path folder) throws IOException {
        Path program = Files.writeString(folder.resolve("ffmpeg"), """
                #!/bin/sh
                echo "ffmpeg: error while loading shared libraries: libdrm.so.2: cannot open shared object file" >&2
                exit 127
                """);
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));

        assertThatThrownBy(() -> FfmpegProgram.tried(program.toString()))
                .hasMessageContainingAll("lacks libdrm.so.2", "apt install")
                .hasCauseInstanceOf(Problem.class);
    }
}
