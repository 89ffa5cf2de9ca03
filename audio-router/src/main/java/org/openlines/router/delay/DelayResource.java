package org.openlines.router.delay;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.router.mixer.MixerEngine;
import org.openlines.service.Fields;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

@Path("/api/delay")
public class DelayResource {
    public record Change(
            @Nullable Double seconds,
            @Nullable Double dumpSeconds,
            @Nullable Boolean autoBleep,
            @Nullable List<String> words) {}

    public record View(double seconds, double dumpSeconds, boolean autoBleep, List<String> words, double inHand) {}

    public record Dumped(double dumpedSeconds, double inHand) {}

    private final ProfanityDelay delay;
    private final MixerEngine engine;
    private final Publisher publisher;

    DelayResource(ProfanityDelay delay, MixerEngine engine, Publisher publisher) {
        this.delay = delay;
        this.engine = engine;
        this.publisher = publisher;
    }

    @GET
    @OpenTo(Role.PRODUCER)
    public View view() {
        DelaySettings set = delay.settings();
        return new View(set.seconds(), set.dumpSeconds(), set.autoBleep(), set.words(), delay.secondsInHand());
    }

    @POST
    public View change(@Nullable Change body) {
        Change change = Fields.body(body);
        delay.change(old -> {
            Fields fields = new Fields();
            DelaySettings next = new DelaySettings(
                    fields.decimal("seconds", change.seconds(), old.seconds(), 0, DelaySettings.MAX_SECONDS),
                    fields.decimal(
                            "dump_seconds", change.dumpSeconds(), old.dumpSeconds(), 1, DelaySettings.MAX_SECONDS),
                    Objects.requireNonNullElse(change.autoBleep(), old.autoBleep()),
                    change.words() == null ? old.words() : words(fields, change.words()));
            fields.check();
            return next;
        });
        engine.wake();
        publisher.publish(new StudioEvent.Changed("/api/delay"));
        return view();
    }

    @POST
    @Path("dump")
    public Dumped dump(@BeanParam Requester requester) {
        double seconds = delay.dump(requester.name());
        engine.wake();
        return new Dumped(seconds, delay.secondsInHand());
    }

    private static List<String> words(Fields fields, List<String> given) {
        if (given.size() > DelaySettings.MAX_WORDS) {
            fields.reject("words", "has more than " + DelaySettings.MAX_WORDS + " entries");
        }
        List<String> words = new ArrayList<>();
        for (String entry : given) {
            String word = fields.optionalText("words", entry, DelaySettings.MAX_WORD_LENGTH);
            if (word != null && !BleepWordList.isUsable(word)) {
                fields.reject("words", "holds \"" + word + "\", which has no letters");
            } else if (word != null) {
                words.add(word);
            }
        }
        return words;
    }
}
