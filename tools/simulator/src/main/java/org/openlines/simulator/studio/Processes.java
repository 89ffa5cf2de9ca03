package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;

/** The processes of a studio that the launcher runs on this computer, as its status page lists them. */
public record Processes(Api api) {
    private static final Duration RESTART_LIMIT = Duration.ofMinutes(2);

    /** The process id of a service, or of {@code kafka}, {@code redis} or {@code postgres}. */
    public long pid(String name) {
        return Wait.value(
                "a process named " + name,
                () -> listed().stream()
                        .filter(process -> process.path("name").asText().equals(name))
                        .map(process -> process.path("pid").asLong())
                        .filter(pid -> pid > 0)
                        .findFirst());
    }

    public List<String> names() {
        return listed().stream().map(process -> process.path("name").asText()).toList();
    }

    /** Ends these as {@code kill -9} does, all at once, and returns the ids that they had. */
    public List<Long> kill(Collection<String> names) {
        List<ProcessHandle> victims = names.stream()
                .map(name -> ProcessHandle.of(pid(name)).orElseThrow())
                .toList();
        victims.forEach(ProcessHandle::destroyForcibly);
        Wait.until(names + " to die", () -> victims.stream().noneMatch(ProcessHandle::isAlive));
        return victims.stream().map(ProcessHandle::pid).toList();
    }

    /** Kills these, and keeps them from starting again until the result is closed. */
    public Outage keepDown(List<String> names) {
        return new Outage(this, names);
    }

    /** Waits until everything is up, and under none of these ids. */
    public void awaitReplaced(Collection<Long> oldPids) {
        Wait.until(() -> "everything to be up again: " + listed(), RESTART_LIMIT, () -> {
            Wait.sleep(Duration.ofMillis(250));
            List<JsonNode> all = listed();
            return !all.isEmpty()
                    && all.stream()
                            .allMatch(process -> process.path("status").asText().equals("up")
                                    && process.path("pid").asLong() > 0
                                    && !oldPids.contains(process.path("pid").asLong()));
        });
    }

    /** The processor time that each has used so far, with its children. */
    public Map<String, Duration> processorTime() {
        Map<String, Duration> times = new LinkedHashMap<>();
        for (JsonNode process : listed()) {
            times.put(
                    process.path("name").asText(),
                    ProcessHandle.of(process.path("pid").asLong()).stream()
                            .flatMap(parent -> Stream.concat(Stream.of(parent), parent.descendants()))
                            .flatMap(handle -> handle.info().totalCpuDuration().stream())
                            .reduce(Duration.ZERO, Duration::plus));
        }
        return times;
    }

    /** None while the dashboard itself is down. */
    private List<JsonNode> listed() {
        try {
            return Trees.list(api.get("/api/server/status").path("services"));
        } catch (IllegalStateException e) {
            return List.of();
        }
    }
}
