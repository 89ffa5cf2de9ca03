package org.openlines.agent.onair.summaries;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openlines.contracts.Json;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;

/**
 * What was said while one caller was on air, as far as it is public.
 *
 * @param whole the turns before any mark was applied
 */
record SummaryMaterial(AiredCall call, List<Turn> whole, ShowMarks marks) {
    /** A caller may have been on air, and back on hold, this long before they came on for the last time. */
    static final Duration EARLIER_STINT = Duration.ofMinutes(30);

    static SummaryMaterial of(AiredCall call, Collection<Turn> turns, ShowMarks marks) {
        List<Turn> spoken = turns.stream()
                .filter(turn -> call.showId().equals(turn.showId()) && turn.source() != Turn.Source.TYPED)
                .toList();
        Instant from = call.ai()
                ? call.startedAt()
                : spoken.stream()
                        .filter(turn -> turn.leg().equals(call.leg()))
                        .map(Turn::start)
                        .filter(call.startedAt().minus(EARLIER_STINT)::isBefore)
                        .reduce(call.startedAt(), SummaryMaterial::earlier);
        return new SummaryMaterial(
                call,
                spoken.stream()
                        .filter(turn -> turn.end().isAfter(from) && turn.start().isBefore(call.endedAt()))
                        .toList(),
                marks);
    }

    List<Turn> turns() {
        return whole.stream()
                .map(turn -> turn.withText(marks.publicText(turn)))
                .filter(turn -> !turn.text().isEmpty())
                .toList();
    }

    List<String> lines() {
        return turns().stream().map(AiredShowLog::line).toList();
    }

    String ownWords() {
        return turns().stream()
                .filter(turn -> turn.leg().equals(call.leg()))
                .map(Turn::text)
                .collect(Collectors.joining(" "));
    }

    /** The caller's name as the transcript has it now. */
    String name() {
        return ownTurns()
                .map(Turn::role)
                .filter(role -> role.contains(":"))
                .map(role -> role.substring(role.indexOf(':') + 1))
                .reduce((earlier, later) -> later)
                .orElse(call.name());
    }

    Instant startedAt() {
        return call.ai()
                ? call.startedAt()
                : ownTurns().map(Turn::start).reduce(call.startedAt(), SummaryMaterial::earlier);
    }

    AiredCall.Basis basis() {
        Instant from = whole.stream().map(Turn::start).reduce(call.startedAt(), SummaryMaterial::earlier);
        Instant until =
                whole.stream().map(Turn::end).reduce(call.endedAt(), (one, other) -> one.isAfter(other) ? one : other);
        String digest =
                UUID.nameUUIDFromBytes(Json.bytes(List.of(name(), lines()))).toString();
        return new AiredCall.Basis(
                digest,
                from,
                until,
                marks.between(from, until).size(),
                whole.stream().map(Turn::leg).distinct().toList());
    }

    private Stream<Turn> ownTurns() {
        return whole.stream().filter(turn -> turn.leg().equals(call.leg()));
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
