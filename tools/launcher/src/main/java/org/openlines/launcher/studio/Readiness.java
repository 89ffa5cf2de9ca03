package org.openlines.launcher.studio;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.openlines.launcher.Failure;
import org.openlines.launcher.process.Logs;
import org.openlines.launcher.process.Supervisor;

/** Waits until every service says that it is ready. */
final class Readiness {
    private static final long POLL_MS = 150;
    private static final int ANSWER_MS = 2_000;
    private static final Duration REMIND = Duration.ofSeconds(30);
    private static final Duration GIVE_UP = Duration.ofMinutes(10);

    private Readiness() {}

    /** @param services each one's address by its name */
    static void await(Map<String, URI> services, Supervisor supervisor, Logs logs) throws InterruptedException {
        Map<String, URI> waiting = new TreeMap<>(services);
        long began = System.nanoTime();
        Duration reminder = REMIND;
        while (true) {
            supervisor.check();
            waiting.values().removeIf(service -> answers(probe(service)));
            if (waiting.isEmpty()) {
                return;
            }
            Duration waited = Duration.ofNanos(System.nanoTime() - began);
            if (waited.compareTo(reminder) > 0) {
                String late = String.join(", ", waiting.keySet()) + ". The logs are in " + logs.folder();
                if (waited.compareTo(GIVE_UP) > 0) {
                    throw new Failure("Not ready after ten minutes: " + late);
                }
                System.out.println("Still waiting for " + late);
                reminder = reminder.plus(REMIND);
            }
            Thread.sleep(POLL_MS);
        }
    }

    static URI probe(URI service) {
        return service.resolve("/q/health/ready");
    }

    static boolean answers(URI probe) {
        try {
            var http = (HttpURLConnection) probe.toURL().openConnection(Proxy.NO_PROXY);
            http.setConnectTimeout(ANSWER_MS);
            http.setReadTimeout(ANSWER_MS);
            try {
                return http.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                http.disconnect();
            }
        } catch (IOException e) {
            return false;
        }
    }
}
