package org.openlines.tts.pronunciations;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.csv.Spreadsheet;
import org.openlines.messaging.Publisher;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.tts.pronunciations.StudioPronunciations.Entry;
import org.openlines.tts.pronunciations.StudioPronunciations.Listing;

@Path(StudioPronunciations.PATH)
public class PronunciationResource {
    public record One(@Nullable String word, @Nullable String spoken) {}

    public record Lines(@Nullable String text) {}

    private final StudioPronunciations pronunciations;
    private final Publisher publisher;

    PronunciationResource(StudioPronunciations pronunciations, Publisher publisher) {
        this.pronunciations = pronunciations;
        this.publisher = publisher;
    }

    @GET
    public Listing list() {
        return pronunciations.list();
    }

    @POST
    public Listing add(@Nullable One given) {
        One body = Fields.body(given);
        pronunciations.add(List.of(Entry.checked(body.word(), body.spoken())));
        return changed();
    }

    @PUT
    public Listing replace(@Nullable Lines body) {
        pronunciations.replace(StudioPronunciations.parse(
                Fields.require("text", Fields.body(body).text())));
        return changed();
    }

    @POST
    @Path("import")
    public Spreadsheet.Imported importCsv(@QueryParam("encoding") @Nullable String encoding, byte @Nullable [] file) {
        Spreadsheet.Imported result = pronunciations.importCsv(file, encoding);
        publisher.publish(new StudioEvent.Changed(StudioPronunciations.PATH));
        return result;
    }

    @DELETE
    public Listing remove(@QueryParam("word") @Nullable String word) {
        if (pronunciations.removeAll(List.of(Fields.require("word", word))) == 0) {
            throw Problem.notFound("There is no pronunciation for that word.");
        }
        return changed();
    }

    private Listing changed() {
        publisher.publish(new StudioEvent.Changed(StudioPronunciations.PATH));
        return list();
    }
}
