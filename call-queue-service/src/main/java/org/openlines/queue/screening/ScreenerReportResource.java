package org.openlines.queue.screening;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.queue.call.Call;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;

/** What the AI screener has learnt of a caller. */
@Path("/internal")
public class ScreenerReportResource {
    private static final int MAX_WARNINGS = 8;

    private final BoardStore store;

    ScreenerReportResource(BoardStore store) {
        this.store = store;
    }

    @POST
    @Path("calls/{sid}/card")
    public Line card(@RestPath String sid, LineRequests.@Nullable Screened body) {
        LineRequests.Screened report = fitted(Fields.body(body));
        return store.decide(change -> {
            Call call = change.live(sid);
            ScreeningDecisions.report(change, call, report);
            return change.line(call);
        });
    }

    private static LineRequests.Screened fitted(LineRequests.Screened given) {
        return new LineRequests.Screened(
                TextLimits.fitted(given.name(), TextLimits.NAME),
                TextLimits.fitted(given.place(), TextLimits.NAME),
                TextLimits.fitted(given.topic(), TextLimits.TOPIC),
                TextLimits.fitted(given.pitch(), TextLimits.TOPIC),
                given.rank() == null ? null : Math.max(1, Math.min(5, given.rank())),
                given.warnings() == null
                        ? null
                        : given.warnings().stream()
                                .map(each -> TextLimits.fitted(each, TextLimits.NAME))
                                .filter(Objects::nonNull)
                                .limit(MAX_WARNINGS)
                                .toList(),
                given.done());
    }
}
