package org.openlines.transcription.transcripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Fate;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.servicetesting.TestPostgres;

/** What each role reads, on a real PostgreSQL. */
class TranscriptViewTest {
    private static final Instant START = Instant.parse("2026-03-01T20:00:00Z");
    private static final AtomicInteger SHOWS = new AtomicInteger();
    private static final Jdbi JDBI = TestPostgres.migrated();

    private final StateView state = new StateView();
    private final TurnRepository transcripts = new TurnRepository(JDBI);
    private final Map<String, ShowMarks> atRouter = new HashMap<>();
    private boolean routerDown;
    private Instant now = START.plusSeconds(600);
    private String show;
    private TranscriptView view;

    TranscriptViewTest() {
        beginShow();
        restart();
    }

    @Test
    void aHostReadsEveryWordMarkedAndOthersWhatIsPublic() {
        transcripts.add(new Turn(
                show + "a",
                "CA1",
                Turn.realCaller("Ann"),
                "Hello there. A libel.",
                at(0),
                at(8),
                show,
                Turn.Source.SPOKEN,
                null,
                List.of(new Turn.Phrase("Hello there.", at(0), at(3)), new Turn.Phrase("A libel.", at(4), at(8)))));
        transcripts.add(new Turn("typed-" + show, "host", "host", "Whisper this.", at(9), at(9), show));
        mark(ShowMarks.MarkKind.DUMP, at(5), at(9));
        transcripts.correct(show, show + "a", "Hello there. A long and nasty libel.");

        assertThat(view.ofShow(show, 100, TranscriptView.Reader.HOST))
                .extracting(StoredTurn::text, StoredTurn::fate)
                .containsExactly(
                        tuple("Hello there. A long and nasty libel.", Fate.DUMPED), tuple("Whisper this.", Fate.TYPED));
        assertThat(read(TranscriptView.Reader.PRODUCER)).containsExactly("Hello there. […]");
        assertThat(view.search("libel", false, 10, 0, TranscriptView.Reader.HOST))
                .hasSize(1);
        for (String query : List.of("libel", "whisper", "hello -libel", "hello -other")) {
            assertThat(view.search(query, false, 10, 0, TranscriptView.Reader.VIEWER))
                    .as(query)
                    .isEmpty();
        }
    }

    @Test
    void aViewerWaitsUntilATurnHasLeftTheDelay() {
        state.put(new RouterState.Delay(8, 4, false, 8, true));
        say("fresh", 596);
        assertThat(read(TranscriptView.Reader.PRODUCER)).containsExactly("fresh");
        assertThat(read(TranscriptView.Reader.VIEWER)).isEmpty();

        now = now.plusSeconds(9);
        assertThat(read(TranscriptView.Reader.VIEWER)).containsExactly("fresh");
    }

    @Test
    void aShowWhoseMarksCannotBeHadIsClosedToAllButHostsUntilTheyWereReadOnce() {
        say("ancient", 0);
        String ended = show;
        beginShow();
        routerDown = true;

        assertThatThrownBy(() -> view.ofShow(ended, 10, TranscriptView.Reader.VIEWER))
                .isInstanceOf(Unavailable.class);
        assertThat(view.search("ancient", false, 10, 0, TranscriptView.Reader.VIEWER))
                .isEmpty();
        assertThat(view.ofShow(ended, 10, TranscriptView.Reader.HOST)).hasSize(1);

        routerDown = false;
        view.ofShow(ended, 10, TranscriptView.Reader.VIEWER);
        routerDown = true;
        assertThat(view.ofShow(ended, 10, TranscriptView.Reader.VIEWER)).hasSize(1);
    }

    @Test
    void aDeletedVoicemailsWordsGoAlsoWhenTheyComeLate() {
        String leg = "CA" + show;
        transcripts.add(new Turn(show + "1", leg, Turn.realCaller("Bo"), "to the agent", at(0), at(2), null));
        transcripts.add(new Turn(show + "2", leg, Turn.realCaller("Bo"), "message", at(11), at(12), null));
        transcripts.deleteVoicemail(new QueueEvent.VoicemailDeleted(leg, at(10), at(30)));
        transcripts.add(new Turn(show + "3", leg, Turn.realCaller("Bo"), "late", at(20), at(22), null));

        assertThat(transcripts.ofCall(leg)).extracting(row -> row.turn().text()).containsExactly("to the agent");
    }

    @Test
    void turnsOfTheFirstReleaseOpenWhole() {
        TestPostgres.Schema schema = TestPostgres.emptySchema().migrateTo("1");
        schema.jdbi()
                .useHandle(handle -> handle.execute(
                        "INSERT INTO turns VALUES ('heard-1', 's', 'host', 'host', 'Spoken.', ?, ?), ('typed-1', 's', 'host', 'host', 'Typed.', ?, ?)",
                        at(0),
                        at(1),
                        at(2),
                        at(2)));

        assertThat(new TurnRepository(schema.migrate().jdbi()).ofShow("s", Instant.EPOCH, 10))
                .extracting(row -> row.turn().text(), row -> row.turn().source())
                .containsExactly(tuple("Spoken.", Turn.Source.SPOKEN), tuple("Typed.", Turn.Source.TYPED));
    }

    @Property(seed = "14", tries = 15)
    void noDumpedOrOffRecordWordIsInAViewersAnswer(@ForAll Random random) {
        beginShow();
        String mine = show;
        List<Runnable> steps = new ArrayList<>();
        List<String> aired = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            int second = 10 * i;
            String word = "w" + mine + "n" + i;
            steps.add(() -> say(word, second));
            switch (random.nextInt(4)) {
                case 0 -> steps.add(() -> mark(ShowMarks.MarkKind.DUMP, at(second + 1), at(second + 5)));
                case 1 -> {
                    steps.add(() -> mark(ShowMarks.MarkKind.PAUSE, at(second - 1), null));
                    steps.add(() -> mark(ShowMarks.MarkKind.PAUSE, at(second - 1), at(second + 5)));
                }
                default -> aired.add(word);
            }
            steps.add(
                    random.nextBoolean()
                            ? this::restart
                            : () -> view.search(word, false, 10, 0, TranscriptView.Reader.VIEWER));
        }
        Collections.shuffle(steps, random);
        steps.forEach(Runnable::run);
        if (random.nextBoolean()) {
            beginShow();
        }

        assertThat(view.ofShow(mine, 100, TranscriptView.Reader.VIEWER))
                .extracting(StoredTurn::text)
                .isEqualTo(aired);
        assertThat(IntStream.range(0, 8)
                        .boxed()
                        .flatMap(i ->
                                view.search("w" + mine + "n" + i, false, 10, 0, TranscriptView.Reader.VIEWER).stream())
                        .map(StoredTurn::text))
                .isEqualTo(aired);
    }

    private void beginShow() {
        show = "s" + SHOWS.incrementAndGet();
        state.put(new Show(show, "Tonight", START));
        state.put(ShowMarks.none(show));
    }

    private void restart() {
        ShowMarksCache marks = new ShowMarksCache(
                JDBI,
                state,
                id -> {
                    if (routerDown) {
                        throw new Unavailable("audio-router does not answer", null);
                    }
                    return atRouter.getOrDefault(id, ShowMarks.none(id));
                },
                () -> now);
        view = new TranscriptView(transcripts, marks, state, () -> now);
    }

    private void mark(ShowMarks.MarkKind kind, Instant start, Instant end) {
        state.put(atRouter.compute(
                show,
                (id, before) -> (before == null ? ShowMarks.none(id) : before)
                        .plus(List.of(new ShowMarks.Mark(kind, null, start, end)))));
    }

    private void say(String text, int second) {
        transcripts.add(new Turn(show + text, "host", "host", text, at(second), at(second + 2), show));
    }

    private List<String> read(TranscriptView.Reader reader) {
        return view.ofShow(show, 100, reader).stream().map(StoredTurn::text).toList();
    }

    private static Instant at(int second) {
        return START.plusSeconds(second);
    }
}
