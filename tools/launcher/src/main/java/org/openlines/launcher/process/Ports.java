package org.openlines.launcher.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.openlines.launcher.Failure;

/** Picks free ports for one studio. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    /** Below the range that systems lend to outgoing connections, one of which could take a restarting service's port. */
    private static final int LOWEST = 12_000;

    private static final int HIGHEST = 32_000;
    private static final int TRIES = 1_000;

    private final Set<Integer> given = new HashSet<>();
    private final Random random = new Random();

    /** Takes a port that the user chose. */
    public int claim(String host, int port, String purpose) {
        if (port < 1 || port > 65_535) {
            throw new Failure(
                    "The " + purpose + " cannot have port " + port + ". Give --port a number from 1 to 65534.");
        }
        if (!isFree(host, 0)) {
            throw new Failure(
                    "The %s cannot listen on %s, which is not an address of this computer. Give 127.0.0.1 or 0.0.0.0."
                            .formatted(purpose, host));
        }
        if (!isFree(host, port)) {
            throw new Failure(
                    "Port %d, for the %s, is %s. Stop the program that has it, or choose another with --port N (N and N+1 are used)."
                            .formatted(port, purpose, port < 1024 ? "in use or reserved for root" : "already in use"));
        }
        given.add(port);
        return port;
    }

    public int pick() {
        for (int i = 0; i < TRIES; i++) {
            int port = random.nextInt(LOWEST, HIGHEST);
            if (given.add(port) && isFree(LOOPBACK, port)) {
                return port;
            }
        }
        throw new Failure("No port from " + LOWEST + " to " + HIGHEST + " is free on " + LOOPBACK + ".");
    }

    public static boolean isFree(String host, int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByName(host), port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
