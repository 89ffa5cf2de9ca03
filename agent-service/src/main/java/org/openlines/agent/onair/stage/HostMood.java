package org.openlines.agent.onair.stage;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Turn;

/** The host's mood, read from their recent turns without a model so that it costs a reply no time. */
final class HostMood {
    private static final int TURNS = 5;

    private record Sign(String mood, Pattern words) {
        Sign(String mood, String words) {
            this(mood, Pattern.compile("(?i)\\b(" + words + ")\\b"));
        }
    }

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    "impatient: get to the point",
                    "hurry|quickly|get to the point|move on|out of time|spit it out|wrap"),
            new Sign("heated and ready to argue", "ridiculous|nonsense|wrong|stupid|outrageous|come on|angry|furious"),
            new Sign("playful", "ha(ha)+|ha|funny|hilarious|kidding|joke|joking|love it|amazing"),
            new Sign("gentle and sympathetic", "sorry|that's hard|terrible|awful|take your time|are you okay|sad"));

    private HostMood() {}

    static String of(List<Turn> turns) {
        List<String> all = turns.stream()
                .filter(turn -> Legs.isHostOrCohost(turn.leg()))
                .map(Turn::text)
                .toList();
        String recent = String.join("\n", all.subList(Math.max(0, all.size() - TURNS), all.size()));
        return SIGNS.stream()
                .filter(sign -> sign.words().matcher(recent).find())
                .max(Comparator.comparingLong(
                        sign -> sign.words().matcher(recent).results().count()))
                .map(Sign::mood)
                .orElse(recent.chars().filter(mark -> mark == '?').count() >= 3 ? "curious" : "relaxed");
    }
}
