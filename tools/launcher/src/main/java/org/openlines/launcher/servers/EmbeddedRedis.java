package org.openlines.launcher.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openlines.launcher.Disk;
import org.openlines.launcher.process.Ports;
import org.openlines.launcher.process.Program;
import org.openlines.launcher.studio.DataFolder;

/** Redis with its append-only file on. */
public final class EmbeddedRedis {
    public static final String SETTING = "REDIS_URL";

    private EmbeddedRedis() {}

    public static Server create(DataFolder data, Binaries binaries, int port, String password) throws IOException {
        Path config = data.run().resolve("redis.conf");
        // The password is in a file because any user can read a command line.
        Disk.writePrivately(config, """
                bind %s
                port %d
                requirepass %s
                dir redis
                appendonly yes
                appendfsync everysec
                auto-aof-rewrite-min-size 8mb
                save ""
                """.formatted(Ports.LOOPBACK, port, password));
        List<String> command = List.of(binaries.redis().toString(), config.toString());
        Program program = new Program(
                "redis",
                command,
                Servers.plainEnvironment(),
                "TERM",
                () -> Files.createDirectories(data.root().resolve("redis")));
        return new Server(program, SETTING, "redis://:%s@%s:%d".formatted(password, Ports.LOOPBACK, port));
    }
}
