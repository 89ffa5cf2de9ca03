package org.openlines.launcher.servers;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Failure;
import org.openlines.launcher.process.Ports;
import org.openlines.launcher.process.Program;
import org.openlines.launcher.process.Run;
import org.openlines.launcher.studio.DataFolder;

/** PostgreSQL 17, with every commit on disk before it is confirmed. */
public final class EmbeddedPostgres {
    public static final String SETTING = "DATABASE_URL";

    private static final String USER = "openlines";
    private static final List<String> OPTIONS = List.of(
            "listen_addresses=" + Ports.LOOPBACK,
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "shared_buffers=32MB",
            "max_wal_size=128MB",
            "min_wal_size=32MB",
            // A recycled log file would keep what an erasure removed.
            "wal_recycle=off",
            "jit=off",
            "dynamic_shared_memory_type=mmap",
            "log_checkpoints=off",
            // Statements and their details can hold callers' numbers.
            "log_min_error_statement=panic",
            "log_error_verbosity=terse");

    private final Path cluster;
    private final Path passwordFile;
    private final Path programs;
    private final List<String> prefix;
    private final String password;

    private EmbeddedPostgres(DataFolder data, Path programs, List<String> prefix, String password) {
        this.cluster = data.root().resolve("postgres");
        this.passwordFile = data.run().resolve("postgres-password");
        this.programs = programs;
        this.prefix = prefix;
        this.password = password;
    }

    public static Server create(DataFolder data, Binaries binaries, int port, String password)
            throws IOException, InterruptedException {
        var postgres = new EmbeddedPostgres(data, binaries.postgres(), withoutRoot(), password);
        List<String> command =
                postgres.command("postgres", "-D", postgres.cluster.toString(), "-p", String.valueOf(port));
        OPTIONS.forEach(option -> command.addAll(List.of("-c", option)));
        Program program = new Program("postgres", command, Servers.plainEnvironment(), "INT", postgres::prepare);
        return new Server(
                program,
                SETTING,
                "postgres://%s:%s@%s:%d/postgres?sslmode=disable".formatted(USER, password, Ports.LOOPBACK, port));
    }

    /** PostgreSQL does not run as root, so root runs it as an unprivileged user in a user namespace. */
    private static List<String> withoutRoot() throws InterruptedException {
        if (new UnixSystem().getUid() != 0) {
            return List.of();
        }
        String problem = "PostgreSQL does not run as root, and `unshare -U` is not available here."
                + " Run the studio as an ordinary user, or set DATABASE_URL.";
        try {
            if (Run.quietly(List.of("unshare", "-U", "true"), Map.of()).status() != 0) {
                throw new Failure(problem);
            }
        } catch (IOException e) {
            throw new Failure(problem, e);
        }
        return List.of("unshare", "-U");
    }

    private List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>(prefix);
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        return command;
    }

    private void prepare() throws IOException, InterruptedException {
        if (!Files.isDirectory(cluster)) {
            initialise();
        }
        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
        releaseStaleLock();
    }

    /** Made under another name, so that a start that is cut short leaves no half-made cluster. */
    private void initialise() throws IOException, InterruptedException {
        Path draft = Files.createTempDirectory(passwordFile.getParent(), "postgres");
        Disk.writePrivately(passwordFile, password);
        Run.Result result = Run.quietly(
                command(
                        "initdb",
                        "-D",
                        draft.toString(),
                        "-U",
                        USER,
                        "--pwfile=" + passwordFile,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale=C",
                        "--locale-provider=builtin",
                        "--builtin-locale=C.UTF-8",
                        "--wal-segsize=4",
                        "-c",
                        "dynamic_shared_memory_type=mmap"),
                Map.of("LC_ALL", "C"));
        Files.delete(passwordFile);
        if (result.status() != 0) {
            throw new IOException("initdb failed: " + result.output());
        }
        Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    /** After a crash of the computer, the process id in the lock may be some other program's. */
    private void releaseStaleLock() throws IOException {
        Path lock = cluster.resolve("postmaster.pid");
        if (!Files.exists(lock)) {
            return;
        }
        List<String> lines = new ArrayList<>(Files.readAllLines(lock, StandardCharsets.ISO_8859_1));
        if (lines.isEmpty() || !lines.get(0).matches("\\d{1,9}")) {
            Files.delete(lock);
        } else if (ProcessHandle.of(Long.parseLong(lines.get(0)))
                .flatMap(process -> process.info().command())
                .filter(program -> program.endsWith("/postgres"))
                .isEmpty()) {
            // No process has this id. The rest of the lock stays, so PostgreSQL still waits for its old backends.
            lines.set(0, String.valueOf(999_999_999));
            Files.write(lock, lines, StandardCharsets.ISO_8859_1);
        }
    }
}
