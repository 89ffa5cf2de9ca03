package org.openlines.transcription.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Turn;
import org.openlines.servicetesting.TestPostgres;
import org.openlines.testing.Limit;
import org.openlines.transcription.transcripts.TurnRepository;

class TranscriptEraserTest {
    private final Jdbi jdbi = TestPostgres.migrated();
    private final TurnRepository transcripts = new TurnRepository(jdbi);
    private final TranscriptEraser eraser = new TranscriptEraser(jdbi);
    private int turns;

    @Test
    void aNameThatIsAlsoAWordGoesOnlyWhereItIsSurelyTheNameOrWasChosen() {
        say("CA1", "show", "My roof leaks.");
        say("host", "show", "Thanks, Will. Will you call again? I will ask.");
        say("host", "show", "That was Will from Leeds.");

        assertThat(eraser.mentions(subject("Will", null)).mentions())
                .extracting(Privacy.Mention::after, Privacy.Mention::likely)
                .containsExactlyInAnyOrder(
                        tuple(". Will you call again? I will ask.", true),
                        tuple(" you call again? I will ask.", false),
                        tuple(" from Leeds.", false));
        Privacy.Erased erased = eraser.erase(subject("Will", null)).counts();
        assertThat(erased).isEqualTo(new Privacy.Erased(Map.of("turns", 1, "mentions", 1), Map.of("mentions", 2)));

        List<String> chosen = eraser.mentions(subject("Will", null)).mentions().stream()
                .filter(mention -> mention.after().contains("Leeds"))
                .map(Privacy.Mention::id)
                .toList();
        eraser.erase(subject("Will", chosen));
        eraser.erase(subject("Will", chosen));
        assertThat(texts())
                .containsExactly("Thanks, [erased]. Will you call again? I will ask.", "That was [erased] from Leeds.");
    }

    @Test
    void partsOfANameGoWithoutTheirAccentsAndInShowsThatAiredTheVoicemail() {
        say("CA1", "later", "A message.");
        say("host", "show", "Siobhan, go ahead. Ms Nguyen's point, siobhán's point.");
        say("host", "later", "That was Siobhán Nguyen.");
        say("host", "unrelated", "Siobhán is a lovely name.");

        TranscriptEraser.Outcome outcome = eraser.erase(subject("Siobhán Nguyen", null));

        assertThat(texts())
                .containsExactly(
                        "[erased], go ahead. Ms [erased]'s point, [erased]'s point.",
                        "That was [erased].",
                        "Siobhán is a lovely name.");
        assertThat(outcome.shows()).containsExactlyInAnyOrder("show", "later");
        assertThat(outcome.counts().remaining()).containsEntry("mentions", 1);
    }

    @Test
    void aNamesakeInTheShowLeavesTheChoiceToTheHost() {
        say("CA2", "show", "Hello.");
        say("host", "show", "Go ahead, Marta.");

        assertThat(eraser.mentions(subject("Marta", null)).mentions())
                .extracting(Privacy.Mention::likely)
                .containsExactly(false);
    }

    @Test
    void moreMentionsThanAreListedAreStillCounted() {
        int most = Limit.most("Mentions listed before an erasure");
        say("host", "show", "Zed, ".repeat(most + 1));

        assertThat(eraser.mentions(subject("Zed", null)))
                .returns(most + 1, Privacy.Mentions::total)
                .returns(most, found -> found.mentions().size());
    }

    @Test
    void expiryTakesOffAirWordsAndTheNameAndRewritesNoTable() {
        say("CA1", "show", "On air.");
        say("CA1", null, "Off air.");
        long file = tableFile();

        eraser.expire(List.of("CA1"));

        assertThat(transcripts.ofCall("CA1"))
                .extracting(row -> row.turn().role(), row -> row.turn().text())
                .containsExactly(tuple("real_caller:Caller", "On air."));
        assertThat(tableFile()).isEqualTo(file);
        eraser.compact();
        assertThat(tableFile()).isNotEqualTo(file);
    }

    private long tableFile() {
        return jdbi.withHandle(handle -> handle.select("SELECT pg_relation_filenode('turns')")
                .mapTo(Long.class)
                .one());
    }

    private List<String> texts() {
        return transcripts.ofCall("host").stream().map(row -> row.turn().text()).toList();
    }

    private void say(String leg, String showId, String text) {
        Instant at = Instant.EPOCH.plusSeconds(++turns);
        transcripts.add(new Turn(
                "t" + turns,
                leg,
                leg.equals("host") ? Turn.HOST : Turn.realCaller("Marta"),
                text,
                at,
                at.plusSeconds(1),
                showId));
    }

    private static Privacy.Subject subject(String name, List<String> chosen) {
        return new Privacy.Subject(
                Privacy.Scope.EVERYTHING,
                "person",
                "+12125550100",
                List.of(name),
                List.of(new Privacy.Call("CA1", "show", null, null)),
                chosen,
                null);
    }
}
