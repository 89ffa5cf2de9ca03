package org.openlines.queue.privacy;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.Regions;
import org.openlines.queue.lines.OptionalBody;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.numbers.AreaCodes;
import org.openlines.queue.numbers.Numbers;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Page;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** The table of regions, what is about to expire, and the receipts of erasures. */
@Path("/api")
public class PrivacyResource {
    static final String PATH = "/api/privacy";
    private static final int MAX_REGIONS = 300;
    private static final int MAX_DAYS = 3_650;
    private static final String STATEMENT =
            "When a region's days have passed since a call, its caller's own track, voicemail, off-air words,"
                    + " number, name and notes are deleted, unless they are under a legal hold. Finished episodes and their transcripts stay"
                    + " until you delete the show or erase the person.";

    public record Overview(
            List<Regions.Rule> regions, Regions.Rule strictest, Retention.Expiring expiring, String statement) {}

    public record Row(
            @Nullable String region,
            @Nullable Boolean consentNeeded,
            @Nullable Integer retentionDays) {}

    public record Table(@Nullable List<Row> regions) {}

    private final Desk desk;
    private final Retention retention;
    private final Erasures erasures;
    private final PersonalData data;

    PrivacyResource(Desk desk, Retention retention, Erasures erasures, PersonalData data) {
        this.desk = desk;
        this.retention = retention;
        this.erasures = erasures;
        this.data = data;
    }

    @GET
    @Path("privacy")
    public Overview overview() {
        Regions regions = desk.read(board -> board.rules().regions);
        return new Overview(regions.rules(), regions.strictest(), retention.expiring(), STATEMENT);
    }

    @PUT
    @Path("privacy/regions")
    public Overview setRegions(@BeanParam Requester who, @Nullable Table body) {
        Roles.hostOnly(who, "change the rules of consent and retention");
        Regions regions = checked(Fields.require("regions", Fields.body(body).regions()));
        desk.act(change -> {
            change.editRules().regions = regions;
            change.audit(
                    who.name(),
                    "regions_changed",
                    regions.rules().stream()
                            .map(rule -> rule.region() + (rule.consentNeeded() ? " consent " : " notice ")
                                    + rule.retentionDays() + " days")
                            .collect(Collectors.joining(", ")));
            change.emit(new StudioEvent.Changed(PATH));
        });
        return overview();
    }

    @POST
    @Path("privacy/expire")
    public Map<String, Integer> expire(@BeanParam Requester who) throws InterruptedException {
        Roles.hostOnly(who, "apply retention");
        return Map.of("expired_calls", retention.apply(true));
    }

    @GET
    @Path("privacy/erasures")
    public Map<String, List<Erasures.Receipt>> receipts(@BeanParam Requester who, @BeanParam Page page) {
        Roles.hostOnly(who, "read receipts");
        return Map.of("erasures", erasures.receipts(page));
    }

    @GET
    @Path("privacy/erasures/{id}")
    public Erasures.Receipt receipt(@BeanParam Requester who, @RestPath String id) {
        Roles.hostOnly(who, "read receipts");
        return erasures.receipt(id);
    }

    @GET
    @Path("calls/{sid}/mentions")
    public Privacy.Mentions mentions(@BeanParam Requester who, @RestPath String sid) {
        Roles.hostOnly(who, "list where a caller is mentioned");
        return data.mentionsOfCall(sid);
    }

    @POST
    @Path("calls/{sid}/erase")
    public Erasures.Receipt eraseCall(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body)
            throws InterruptedException {
        Roles.hostOnly(who, "erase a call");
        return data.eraseCall(who.name(), sid, OptionalBody.of(body, PersonalData.Choice.class));
    }

    private static Regions checked(List<Row> rows) {
        if (rows.isEmpty() || rows.size() > MAX_REGIONS) {
            throw Problem.badRequest("regions must have from 1 to " + MAX_REGIONS + " rows.");
        }
        Fields fields = new Fields();
        Map<String, Regions.Rule> rules = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            String name = "regions[" + i + "]";
            Row row = Fields.require(name, rows.get(i));
            String region =
                    fields.text(name + ".region", row.region(), Texts.NAME).toUpperCase(Locale.ROOT);
            int days = fields.number(
                    name + ".retention_days", Objects.requireNonNullElse(row.retentionDays(), 0), 0, 1, MAX_DAYS);
            if (row.consentNeeded() == null) {
                fields.reject(name + ".consent_needed", "is required");
            }
            if (!region.equals(Regions.EU) && !Numbers.isCountry(region) && !AreaCodes.isRegion(region)) {
                fields.reject(
                        name + ".region",
                        "must be EU, a two-letter country code such as GB, or a state or province such as US-CA or CA-ON");
            } else if (rules.put(region, new Regions.Rule(region, Boolean.TRUE.equals(row.consentNeeded()), days))
                    != null) {
                fields.reject(name + ".region", "is in the table twice");
            }
        }
        fields.check();
        return new Regions(List.copyOf(rules.values()));
    }
}
