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
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.RegionRules;
import org.openlines.queue.numbers.AreaCodes;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** The table of regions, and what is about to expire. */
@Path("/api")
public class RetentionResource {
    private static final int MAX_REGIONS = 300;
    private static final int MAX_DAYS = 3_650;
    private static final String STATEMENT =
            "When a region's days have passed since a call, its caller's own track, voicemail, off-air words,"
                    + " number, name and notes are deleted, unless they are under a legal hold. Finished episodes and their transcripts stay"
                    + " until you delete the show or erase the person.";

    public record Overview(
            List<RegionRules.Rule> regions,
            RegionRules.Rule strictest,
            RetentionPolicy.Expiring expiring,
            String statement) {}

    public record Row(
            @Nullable String region,
            @Nullable Boolean consentNeeded,
            @Nullable Integer retentionDays) {}

    public record Table(@Nullable List<Row> regions) {}

    private final BoardStore store;
    private final RetentionPolicy retention;

    RetentionResource(BoardStore store, RetentionPolicy retention) {
        this.store = store;
        this.retention = retention;
    }

    @GET
    @Path("privacy")
    public Overview overview() {
        RegionRules regions = store.read(board -> board.rules().regions);
        return new Overview(regions.rules(), regions.strictest(), retention.expiring(), STATEMENT);
    }

    @PUT
    @Path("privacy/regions")
    public Overview setRegions(@BeanParam Requester who, @Nullable Table body) {
        RoleChecks.hostOnly(who, "change the rules of consent and retention");
        RegionRules regions =
                checked(Fields.require("regions", Fields.body(body).regions()));
        store.act(change -> {
            change.editRules().regions = regions;
            change.audit(
                    who.name(),
                    "regions_changed",
                    regions.rules().stream()
                            .map(rule -> rule.region() + (rule.consentNeeded() ? " consent " : " notice ")
                                    + rule.retentionDays() + " days")
                            .collect(Collectors.joining(", ")));
            change.emit(new StudioEvent.Changed(QueuePaths.PRIVACY));
        });
        return overview();
    }

    @POST
    @Path("privacy/expire")
    public Map<String, Integer> expire(@BeanParam Requester who) throws InterruptedException {
        RoleChecks.hostOnly(who, "apply retention");
        return Map.of("expired_calls", retention.apply(true));
    }

    private static RegionRules checked(List<Row> rows) {
        if (rows.isEmpty() || rows.size() > MAX_REGIONS) {
            throw Problem.badRequest("regions must have from 1 to " + MAX_REGIONS + " rows.");
        }
        Fields fields = new Fields();
        Map<String, RegionRules.Rule> rules = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            String name = "regions[" + i + "]";
            Row row = Fields.require(name, rows.get(i));
            String region =
                    fields.text(name + ".region", row.region(), TextLimits.NAME).toUpperCase(Locale.ROOT);
            int days = fields.number(
                    name + ".retention_days", Objects.requireNonNullElse(row.retentionDays(), 0), 0, 1, MAX_DAYS);
            if (row.consentNeeded() == null) {
                fields.reject(name + ".consent_needed", "is required");
            }
            if (!region.equals(RegionRules.EU) && !PhoneNumbers.isCountry(region) && !AreaCodes.isRegion(region)) {
                fields.reject(
                        name + ".region",
                        "must be EU, a two-letter country code such as GB, or a state or province such as US-CA or CA-ON");
            } else if (rules.put(region, new RegionRules.Rule(region, Boolean.TRUE.equals(row.consentNeeded()), days))
                    != null) {
                fields.reject(name + ".region", "is in the table twice");
            }
        }
        fields.check();
        return new RegionRules(List.copyOf(rules.values()));
    }
}
