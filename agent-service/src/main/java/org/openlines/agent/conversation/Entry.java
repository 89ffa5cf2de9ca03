package org.openlines.agent.conversation;

import java.util.List;
import java.util.stream.Stream;

/** One step of a conversation as a model is told it. */
public record Entry(Kind kind, String text, List<Used> tools) {
    public enum Kind {
        HEARD,
        SAID,
        TOOLS
    }

    public record Used(ToolCall call, String result) {}

    public static Entry heard(String text) {
        return new Entry(Kind.HEARD, text, List.of());
    }

    public static Entry said(String text) {
        return new Entry(Kind.SAID, text, List.of());
    }

    /** Calls and results are one entry, so that neither trimming nor a restart can part them. */
    public static Entry used(List<Used> tools) {
        return new Entry(Kind.TOOLS, "", List.copyOf(tools));
    }

    public static List<Entry> append(List<Entry> history, Entry next) {
        return Stream.concat(history.stream(), Stream.of(next)).toList();
    }

    /** The newest entries that fit in so many characters, and always the last one. */
    public static List<Entry> newest(List<Entry> history, int characters) {
        int from = history.size();
        int left = characters;
        while (from > 0) {
            left -= history.get(from - 1).length();
            if (left < 0 && from < history.size()) {
                break;
            }
            from--;
        }
        return List.copyOf(history.subList(from, history.size()));
    }

    private int length() {
        return text.length()
                + tools.stream()
                        .mapToInt(tool ->
                                tool.call().arguments().length() + tool.result().length())
                        .sum();
    }
}
