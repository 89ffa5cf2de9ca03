package org.openlines.agent.common.conversation;

import java.util.List;
import java.util.stream.Stream;

/** One entry of the history that is sent to a model. */
public record HistoryEntry(Kind kind, String text, List<Used> tools) {
    public enum Kind {
        HEARD,
        SAID,
        TOOLS
    }

    public record Used(ToolCall call, String result) {}

    public static HistoryEntry heard(String text) {
        return new HistoryEntry(Kind.HEARD, text, List.of());
    }

    public static HistoryEntry said(String text) {
        return new HistoryEntry(Kind.SAID, text, List.of());
    }

    /** Calls and results are one entry, so that neither trimming nor a restart can part them. */
    public static HistoryEntry used(List<Used> tools) {
        return new HistoryEntry(Kind.TOOLS, "", List.copyOf(tools));
    }

    public static List<HistoryEntry> append(List<HistoryEntry> history, HistoryEntry next) {
        return Stream.concat(history.stream(), Stream.of(next)).toList();
    }

    /** The newest entries that fit in so many characters, and always the last one. */
    public static List<HistoryEntry> newest(List<HistoryEntry> history, int characters) {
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
