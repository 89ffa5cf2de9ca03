package org.openlines.system.observe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.simulator.studio.Api;

/** The metrics of all seven services, labelled with their service as the scrape configurations do. */
record Scrape(List<Sample> samples) {
    record Sample(String name, Map<String, String> labels, double value) {}

    static final List<String> SERVICES = List.of(
            "telephony-gateway",
            "call-queue-service",
            "transcription-service",
            "agent-service",
            "tts-service",
            "audio-router",
            "dashboard");
    static final Pattern SELECTOR = Pattern.compile("\\b((?:openlines|jvm|process)_\\w+)(\\{[^}]*})?");

    private static final Pattern LABEL = Pattern.compile("(\\w+)(=~|!=|=)\"([^\"]*)\"");

    static Scrape through(Api dashboard) {
        List<Sample> samples = new ArrayList<>();
        for (String service : SERVICES) {
            String text = dashboard.send("GET", "/q/metrics/" + service).ok().text();
            text.lines().filter(line -> !line.startsWith("#")).forEach(line -> {
                Map<String, String> labels = new HashMap<>(Map.of("job", "open-lines", "service", service));
                LABEL.matcher(line).results().forEach(label -> labels.put(label.group(1), label.group(3)));
                double value = Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
                samples.add(new Sample(line.split("[{ ]", 2)[0], labels, value));
            });
        }
        return new Scrape(samples);
    }

    /** @param selector as PromQL writes it */
    List<Sample> select(String selector) {
        String name = selector.split("\\{", 2)[0];
        return samples.stream()
                .filter(sample -> sample.name().equals(name) && matches(sample, selector))
                .toList();
    }

    double sum(String selector) {
        return select(selector).stream().mapToDouble(Sample::value).sum();
    }

    private static boolean matches(Sample sample, String selector) {
        for (Matcher label = LABEL.matcher(selector); label.find(); ) {
            String value = sample.labels().getOrDefault(label.group(1), "");
            boolean matches = label.group(2).equals("=~")
                    ? value.matches(label.group(3))
                    : value.equals(label.group(3)) == label.group(2).equals("=");
            if (!matches) {
                return false;
            }
        }
        return true;
    }
}
