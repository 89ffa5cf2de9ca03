package org.openlines.launcher.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns JVMs' logs of the classes that they loaded into one list for {@code -Xshare:dump}. Java 17's own
 * {@code -XX:DumpLoadedClassList} leaves out all that Quarkus's class loader loads.
 */
final class ClassList {
    /** The names of hidden classes have a slash, and do not match. */
    private static final Pattern NAME = Pattern.compile("([\\w.$]+) source: (.*)");

    private static final Pattern PARENTS =
            Pattern.compile(" klass: (\\w+) super: (\\w+)(?: interfaces: ([\\w ]+))? loader: .*");
    private static final Pattern OF_JAVA = Pattern.compile("jrt:/.*|shared objects file");
    /** From the installation's folder, since the list cannot hold a path with a space. */
    private static final Pattern LIBRARY = Pattern.compile(".*/([\\w-]+/target/quarkus-app/lib/main/[\\w.-]+\\.jar)");

    private final Map<String, Integer> ids = new HashMap<>();
    private final List<String> lines = new ArrayList<>();

    /** @param log of one JVM, from {@code -Xlog:class+load=debug} without decorations */
    void add(List<String> log) {
        Map<String, Integer> idsByAddress = new HashMap<>();
        for (int i = 1; i < log.size(); i++) {
            Matcher loaded = NAME.matcher(log.get(i - 1));
            Matcher parents = PARENTS.matcher(log.get(i));
            if (!loaded.matches() || !parents.matches()) {
                continue;
            }
            String name = loaded.group(1).replace('.', '/');
            if (!ids.containsKey(name)) {
                list(name, loaded.group(2), parents, idsByAddress);
            }
            if (ids.containsKey(name)) {
                idsByAddress.put(parents.group(1), ids.get(name));
            }
        }
    }

    List<String> lines() {
        return List.copyOf(lines);
    }

    /** A library's class is listed only after its superclass and interfaces. */
    private void list(String name, String source, Matcher parents, Map<String, Integer> idsByAddress) {
        Matcher library = LIBRARY.matcher(source);
        List<String> interfaces = Stream.ofNullable(parents.group(3))
                .flatMap(all -> Stream.of(all.split(" ", -1)))
                .toList();
        if (OF_JAVA.matcher(source).matches()) {
            list(name, "");
        } else if (library.matches()
                && idsByAddress.containsKey(parents.group(2))
                && idsByAddress.keySet().containsAll(interfaces)) {
            String implemented = interfaces.stream()
                    .map(address -> " " + idsByAddress.get(address))
                    .collect(Collectors.joining("", interfaces.isEmpty() ? "" : " interfaces:", ""));
            list(name, " super: " + idsByAddress.get(parents.group(2)) + implemented + " source: " + library.group(1));
        }
    }

    private void list(String name, String details) {
        lines.add(name + " id: " + ids.size() + details);
        ids.put(name, ids.size());
    }
}
