package org.openlines.agent.onair.stage;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.contracts.Turn;

/** Which persona, if any, a turn was meant for. */
final class AddresseeFinder {
    private static final Pattern SECOND_PERSON = Pattern.compile("(?i)\\byour?\\b|\\?");

    private AddresseeFinder() {}

    /**
     * @param guests those who may speak
     * @param callers the names of the real callers on air
     * @param previous the last turn before this one by anybody else
     */
    static Optional<OnAirPersona> of(
            Turn turn, List<OnAirPersona> guests, List<String> callers, Optional<Turn> previous) {
        Optional<OnAirPersona> named = named(turn.text(), guests);
        if (named.isPresent() || callers.stream().anyMatch(name -> names(turn.text(), name))) {
            return named;
        }
        Optional<OnAirPersona> lastToSpeak = previous.flatMap(before -> guests.stream()
                .filter(guest -> guest.leg().equals(before.leg()))
                .findFirst());
        if (callers.isEmpty()) {
            return lastToSpeak.or(() -> guests.stream().max(Comparator.comparing(guest -> guest.lastSpoke)));
        }
        boolean wasAsked =
                previous.filter(before -> before.text().endsWith("?")).isPresent();
        return lastToSpeak.filter(
                guest -> wasAsked || SECOND_PERSON.matcher(turn.text()).find());
    }

    /** In "Tony says no. Carla, what about you?" the last sentence with a name in it decides. */
    static Optional<OnAirPersona> named(String text, List<OnAirPersona> guests) {
        return Pattern.compile("(?<=[.!?])\\s+")
                .splitAsStream(text)
                .flatMap(sentence -> guests.stream()
                        .filter(guest -> names(sentence, guest.name()))
                        .min(Comparator.comparing(guest -> !calledOut(sentence, guest.name())))
                        .stream())
                .reduce((earlier, later) -> later);
    }

    private static boolean calledOut(String sentence, String name) {
        return sentence.contains(name + ",") || sentence.contains(", " + name);
    }

    private static boolean names(String text, String name) {
        String first = name.split(" ", 2)[0];
        boolean title = first.length() < 3 || first.matches("(?i)caller|the|mrs\\.?|.*\\.");
        return ConversationText.contain(text, title ? name : first);
    }
}
