package org.openlines.tts.privacy;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.Fields;
import org.openlines.tts.prompts.SoundCache;
import org.openlines.tts.pronunciations.Pronunciations;

/** All that this service can hold on a person is how their name is said, and announcements that say it. */
@Path("/")
public class PrivacyResource {
    private final Pronunciations pronunciations;
    private final SoundCache cache;
    private final Publisher publisher;

    PrivacyResource(Pronunciations pronunciations, SoundCache cache, Publisher publisher) {
        this.pronunciations = pronunciations;
        this.cache = cache;
        this.publisher = publisher;
    }

    /** The cache stores no words to search, so all of it goes. */
    @POST
    @Path(Privacy.ERASE)
    public Privacy.Erased erase(Privacy.@Nullable Subject body) throws IOException {
        Privacy.Subject subject = Fields.body(body);
        if (subject.scope() != Privacy.Scope.EVERYTHING) {
            cache.sweep();
            return new Privacy.Erased(Map.of());
        }
        int forgotten = pronunciations.removeAll(subject.names());
        publisher.publish(new StudioEvent.Changed(Pronunciations.PATH));
        return new Privacy.Erased(Map.of("pronunciations", forgotten, "cached_announcements", cache.clear()));
    }

    @POST
    @Path(Privacy.EXPORT)
    public Pronunciations.Listing export(Privacy.@Nullable Subject body) {
        return new Pronunciations.Listing(pronunciations.find(Fields.body(body).names()));
    }
}
