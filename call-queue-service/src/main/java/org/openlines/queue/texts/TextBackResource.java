package org.openlines.queue.texts;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.messaging.Outages;
import org.openlines.queue.blocklist.NumberLists;
import org.openlines.queue.calllog.CallerNumbers;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** The text that an agent sends to its caller. */
@Path("/internal")
public class TextBackResource {
    private static final int MAX_CHARACTERS = 1_600;

    private final CallerNumbers numbers;
    private final NumberLists lists;
    private final TelephonyApi gateway;
    private final Jdbi jdbi;

    TextBackResource(CallerNumbers numbers, NumberLists lists, TelephonyApi gateway, Jdbi jdbi) {
        this.numbers = numbers;
        this.lists = lists;
        this.gateway = gateway;
        this.jdbi = jdbi;
    }

    @POST
    @Path("calls/{sid}/text")
    public void text(@RestPath String sid, LineRequests.@Nullable TextBack body) {
        Calls.Text text = new Calls.Text(
                numbers.of(sid), Fields.requireText("body", Fields.body(body).body(), MAX_CHARACTERS));
        if (lists.has(NumberLists.Kind.DO_NOT_CALL, text.to())) {
            throw Problem.conflict("That number is on the do-not-call list.");
        }
        if (hasOptedOut(text.to())) {
            throw Problem.conflict("That number has opted out of texts.");
        }
        gateway.sendText(text);
    }

    /** While PostgreSQL is down, the gateway's own copy of the list decides. */
    private boolean hasOptedOut(String number) {
        try {
            return jdbi.withHandle(handle -> TextOptOutTable.has(handle, number));
        } catch (RuntimeException e) {
            if (Outages.caused(e)) {
                return false;
            }
            throw e;
        }
    }
}
