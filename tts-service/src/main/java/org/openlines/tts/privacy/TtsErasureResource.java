package org.openlines.tts.privacy;

import jakarta.ws.rs.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.api.ErasureApi;
import org.openlines.messaging.Publisher;
import org.openlines.service.Fields;
import org.openlines.tts.prompts.PromptDiskCache;
import org.openlines.tts.pronunciations.StudioPronunciations;

/** All that this service can hold on a person is how their name is said, and announcements that say it. */
@Path("/")
public class TtsErasureResource implements ErasureApi {
    private final StudioPronunciations pronunciations;
    private final PromptDiskCache cache;
    private final Publisher publisher;

    TtsErasureResource(StudioPronunciations pronunciations, PromptDiskCache cache, Publisher publisher) {
        this.pronunciations = pronunciations;
        this.cache = cache;
        this.publisher = publisher;
    }

    /** The cache holds no text to search, so all of it is cleared. */
    @Override
    public Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        if (subject.scope() != Privacy.Scope.EVERYTHING) {
            cache.sweep();
            return new Privacy.Erased(Map.of());
        }
        int forgotten = pronunciations.removeAll(subject.names());
        publisher.publish(new StudioEvent.Changed(StudioPronunciations.PATH));
        return new Privacy.Erased(Map.of("pronunciations", forgotten, "cached_announcements", cache.clear()));
    }

    @Override
    public StudioPronunciations.Listing export(Privacy.@Nullable Subject body) {
        return new StudioPronunciations.Listing(
                pronunciations.find(Fields.body(body).names()));
    }
}
