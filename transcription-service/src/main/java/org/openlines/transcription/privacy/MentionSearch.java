package org.openlines.transcription.privacy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Turn;
import org.openlines.transcription.transcripts.TurnRepository;
import org.openlines.transcription.transcripts.TurnRow;
import org.openlines.transcription.transcripts.TurnTextEditor;

/** Where others said a person's name: in any show, and off air. It lives for one transaction. */
final class MentionSearch {
    static final int MAX_LISTED = 500;
    private static final String ERASED = "[erased]";
    private static final int CONTEXT = 60;

    private record Located(Turn turn, NameFinder.Found at, boolean likely) {
        /** A mention's id includes the text's hash, so it stops matching once the turn has changed. */
        String id() {
            return turn.id() + "@" + at.start() + "@"
                    + Integer.toHexString(turn.text().hashCode());
        }

        Privacy.Mention shown() {
            String text = turn.text();
            return new Privacy.Mention(
                    id(),
                    turn.showId(),
                    turn.start(),
                    turn.role(),
                    text.substring(Math.max(0, at.start() - CONTEXT), at.start()),
                    text.substring(at.start(), at.end()),
                    text.substring(at.end(), Math.min(text.length(), at.end() + CONTEXT)),
                    likely);
        }
    }

    private final Handle handle;
    private final Set<String> shows = new HashSet<>();
    private final List<Located> mentions = new ArrayList<>();

    MentionSearch(Handle handle, Privacy.Subject subject) {
        this.handle = handle;
        String[] sids = subject.callSids().toArray(String[]::new);
        subject.calls().stream()
                .flatMap(call -> Stream.ofNullable(call.showId()))
                .forEach(shows::add);
        shows.addAll(handle.select(
                        "SELECT DISTINCT show_id FROM turns WHERE leg = ANY(?) AND show_id IS NOT NULL", (Object) sids)
                .mapTo(String.class)
                .list());
        // Release 0.1 kept a corrected name in the transcript alone.
        List<String> corrected = handle.select(
                        "SELECT DISTINCT substring(role FROM ':(.*)$') FROM turns WHERE leg = ANY(?) AND role_corrected",
                        (Object) sids)
                .mapTo(String.class)
                .list();
        NameFinder finder = new NameFinder(Stream.concat(
                        subject.names().stream(), corrected.stream().filter(name -> !name.matches("Caller( #\\d+)?")))
                .toList());
        List<Turn> turns = handle.select(
                        "SELECT * FROM turns WHERE " + TurnRepository.MATCHES
                                + " AND leg <> ALL(?) ORDER BY started_at DESC FOR UPDATE",
                        finder.query(),
                        sids)
                .map((row, context) -> TurnRow.readTurn(row))
                .list();
        Set<String> withNamesakes = turns.stream()
                .filter(turn -> turn.role().contains(":")
                        && !finder.in(turn.role().substring(turn.role().indexOf(':') + 1))
                                .isEmpty())
                .flatMap(turn -> Stream.ofNullable(turn.showId()))
                .collect(Collectors.toSet());
        for (Turn turn : turns) {
            boolean theirs =
                    turn.showId() != null && shows.contains(turn.showId()) && !withNamesakes.contains(turn.showId());
            finder.in(turn.text())
                    .forEach(at -> mentions.add(new Located(
                            turn,
                            at,
                            (theirs && at.clear())
                                    || (at.fullName()
                                            && (turn.showId() == null || !withNamesakes.contains(turn.showId()))))));
        }
    }

    /** The shows that they called or that aired their voicemail, and after {@link #erase} all that it changed. */
    Set<String> shows() {
        return shows;
    }

    int count() {
        return mentions.size();
    }

    Privacy.Mentions list() {
        return new Privacy.Mentions(
                mentions.stream()
                        .sorted(Comparator.comparing(mention -> !mention.likely()))
                        .limit(MAX_LISTED)
                        .map(Located::shown)
                        .toList(),
                mentions.size());
    }

    /**
     * Returns how many it replaced.
     *
     * @param chosen absent for those that are likely
     */
    int erase(@Nullable List<String> chosen) {
        Set<String> ids = chosen == null ? null : new HashSet<>(chosen);
        List<Located> going = mentions.stream()
                .filter(mention -> ids == null ? mention.likely() : ids.contains(mention.id()))
                .toList();
        going.stream().collect(Collectors.groupingBy(Located::turn)).forEach((turn, places) -> {
            Turn erased = turn;
            // From the last, so that the earlier ones keep their places.
            for (Located place : places.stream()
                    .sorted(Comparator.comparingInt(each -> -each.at().start()))
                    .toList()) {
                erased = TurnTextEditor.to(
                        erased,
                        erased.text().substring(0, place.at().start())
                                + ERASED
                                + erased.text().substring(place.at().end()));
            }
            TurnRepository.reword(handle, erased);
            Optional.ofNullable(turn.showId()).ifPresent(shows::add);
        });
        return going.size();
    }
}
