package org.openlines.router.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one writer of {@link ShowMarks}. A new mark is published at once, whatever the disk does, and is saved in the
 * show's index by the recorder's thread. After a restart the marks in the index and those in Kafka are merged.
 */
public final class ShowMarksStore {
    private static final Logger LOG = LoggerFactory.getLogger(ShowMarksStore.class);

    private static final class Recent {
        final Show show;
        ShowMarks marks;
        boolean unsaved;

        Recent(Show show, ShowMarks marks) {
            this.show = show;
            this.marks = marks;
        }
    }

    private final RecordingArchive archive;
    private final Publisher publisher;
    private final StateView state;

    /** The current show first. The one before it is still in the delay for a while, and so can still be marked. */
    private final Deque<Recent> recent = new ArrayDeque<>();

    public ShowMarksStore(RecordingArchive archive, Publisher publisher, StateView state) {
        this.archive = archive;
        this.publisher = publisher;
        this.state = state;
    }

    /** Of any show. One that the router has never seen has none. */
    public ShowMarks of(String showId) {
        synchronized (this) {
            followShow();
            for (Recent each : recent) {
                if (each.show.id().equals(showId)) {
                    return each.marks;
                }
            }
        }
        return archive.index(showId)
                .map(index -> IndexMarks.read(showId, index, false))
                .orElse(ShowMarks.none(showId));
    }

    /** Takes up the current show, if it is a new one. */
    synchronized void followShow() {
        Show show = state.show().orElse(null);
        if (show == null || (!recent.isEmpty() && recent.element().show.id().equals(show.id()))) {
            return;
        }
        List<ShowMarks.Mark> published = state.get(ShowMarks.KEY, ShowMarks.class)
                .filter(marks -> marks.showId().equals(show.id()))
                .map(ShowMarks::marks)
                .orElse(List.of());
        Recent next = new Recent(show, stored(show).plus(published));
        // An index of release 0.1 gets its list of pauses now, or a later gap would be taken for one.
        next.unsaved = !next.marks.marks().isEmpty() || Files.exists(archive.folder(show.id()));
        recent.addFirst(next);
        if (recent.size() > 2) {
            recent.removeLast();
        }
        publisher.publish(next.marks);
    }

    /** Marks each show that the stretch reaches into. */
    synchronized void add(ShowMarks.Mark mark) {
        followShow();
        for (Recent each : recent) {
            if (mark.end() == null || mark.end().isAfter(each.show.startedAt())) {
                add(each, mark);
            }
            if (!mark.start().isBefore(each.show.startedAt())) {
                return;
            }
        }
    }

    /** Begins or ends a pause in the current show. A repeat changes nothing. */
    synchronized void setPaused(boolean paused, Instant at) {
        followShow();
        Recent current = recent.peek();
        if (current == null) {
            return;
        }
        Optional<ShowMarks.Mark> open = current.marks.marks().stream()
                .filter(mark -> mark.end() == null)
                .findFirst();
        if (paused && open.isEmpty()) {
            // A pause is identified by its start, so it must begin after the previous one has ended.
            Instant start = current.marks.marks().stream()
                    .filter(mark -> mark.kind() == ShowMarks.MarkKind.PAUSE)
                    .map(mark -> Objects.requireNonNull(mark.end()))
                    .reduce(at, ShowMarksStore::later);
            add(current, new ShowMarks.Mark(ShowMarks.MarkKind.PAUSE, null, start, null));
        } else if (!paused && open.isPresent()) {
            Instant start = open.get().start();
            add(
                    current,
                    new ShowMarks.Mark(
                            ShowMarks.MarkKind.PAUSE, null, start, later(at, start.plusMillis(AudioFrame.MILLIS))));
        }
    }

    /** On the recorder's thread. What fails is tried again the next time. */
    void save() throws IOException {
        for (Recent each : unsaved()) {
            ShowMarks marks;
            synchronized (this) {
                marks = each.marks;
            }
            archive.update(each.show.id(), each.show.startedAt(), index -> IndexMarks.write(index, marks));
            synchronized (this) {
                each.unsaved = !each.marks.equals(marks);
            }
        }
    }

    private synchronized List<Recent> unsaved() {
        return recent.stream().filter(each -> each.unsaved).toList();
    }

    private void add(Recent show, ShowMarks.Mark mark) {
        show.marks = show.marks.plus(List.of(mark));
        show.unsaved = true;
        if (show.equals(recent.peek())) {
            publisher.publish(show.marks);
        }
    }

    private ShowMarks stored(Show show) {
        try {
            return archive.index(show.id())
                    .map(index -> IndexMarks.read(show.id(), index, true))
                    .orElse(ShowMarks.none(show.id()));
        } catch (Problem | UncheckedIOException e) {
            LOG.error("The show's index cannot be read, so its marks are taken from Kafka alone", e);
            return ShowMarks.none(show.id());
        }
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
