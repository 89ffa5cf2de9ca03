package org.openlines.launcher.studio;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.openlines.contracts.Json;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Failure;
import org.openlines.launcher.process.Logs;

/** Where one studio keeps everything. */
public record DataFolder(Path root) {
    private static final long LEFTOVER_WAIT_MS = 10_000;

    public DataFolder {
        root = root.toAbsolutePath().normalize();
    }

    /** What matters only while the studio runs. */
    public Path run() {
        return root.resolve("run");
    }

    public Logs logs() {
        return new Logs(root.resolve("logs"));
    }

    public Path secrets() {
        return root.resolve("secrets.json");
    }

    public Path pids() {
        return run().resolve("pids.json");
    }

    public Path lockFile() {
        return root.resolve("lock");
    }

    /** Native libraries unpack themselves in here, and a killed process leaves them behind. */
    public Path temporary(String process) {
        return run().resolve("tmp").resolve(process);
    }

    public void clearTemporary(String process) throws IOException {
        Disk.deleteTree(temporary(process));
        Files.createDirectories(temporary(process));
    }

    /** Creates the folder if need be, and keeps other launchers out of it until the result is closed. */
    public FileChannel lock() throws IOException, InterruptedException {
        return lock("Stop it, or give another folder with --data.");
    }

    /** @param mend what to tell the user when a studio has the folder */
    public FileChannel lock(String mend) throws IOException, InterruptedException {
        FileChannel lock;
        try {
            Disk.privateFolder(root);
            lock = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new Failure(
                    "Cannot use " + root + " as the data folder. Give a folder that you may write to with --data.", e);
        }
        if (lock.tryLock() == null) {
            lock.close();
            throw new Failure("A studio is already running on " + root + ". " + mend);
        }
        awaitLeftovers();
        return lock;
    }

    /** The processes of a launcher that was killed take a few seconds to follow it. */
    private void awaitLeftovers() throws IOException, InterruptedException {
        if (!Files.exists(pids())) {
            return;
        }
        Instant written = Files.getLastModifiedTime(pids()).toInstant();
        long deadline = System.currentTimeMillis() + LEFTOVER_WAIT_MS;
        for (JsonNode pid : Json.MAPPER.readTree(pids().toFile())) {
            while (ranBefore(pid.asLong(), written) && System.currentTimeMillis() < deadline) {
                Thread.sleep(100);
            }
        }
    }

    private static boolean ranBefore(long pid, Instant time) {
        return ProcessHandle.of(pid)
                .map(ProcessHandle::info)
                .filter(info -> info.command().isPresent())
                .flatMap(ProcessHandle.Info::startInstant)
                .filter(start -> start.isBefore(time.plusSeconds(2)))
                .isPresent();
    }
}
