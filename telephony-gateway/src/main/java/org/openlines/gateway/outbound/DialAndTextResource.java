package org.openlines.gateway.outbound;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.service.Fields;

/** Calls and texts that the other services ask for. */
// A class path of /internal would be matched first, and would hide the routes of GatewayPrivacyResource.
@Path("/")
public class DialAndTextResource {
    public record Sent(String carrier) {}

    private static final int MAX_TEXT_CHARS = 1_600;
    private static final int MAX_ADDRESS_CHARS = 255;
    private static final Pattern SIP = Pattern.compile("sips?:\\p{Graph}+");

    private final LeastCostRouter dispatcher;

    DialAndTextResource(LeastCostRouter dispatcher) {
        this.dispatcher = dispatcher;
    }

    @POST
    @Path("internal/dial")
    public Calls.Dialled dial(Calls.@Nullable Dial body) {
        Calls.Dial dial = Fields.body(body);
        Fields fields = new Fields();
        String to = fields.text("to", dial.to(), MAX_ADDRESS_CHARS);
        if (!Carriers.E164.matcher(to).matches() && !SIP.matcher(to).matches()) {
            fields.reject("to", "must be a number in E.164 or a sip: address");
        }
        String from = fields.optionalText("from", dial.from(), MAX_ADDRESS_CHARS);
        fields.check();
        return dispatcher.dial(to, from, dial.detectMachine());
    }

    @POST
    @Path("internal/texts")
    public Sent text(Calls.@Nullable Text body) {
        Calls.Text text = Fields.body(body);
        Fields fields = new Fields();
        String to = fields.text("to", text.to(), MAX_ADDRESS_CHARS);
        if (!Carriers.E164.matcher(to).matches()) {
            fields.reject("to", "must be a number in E.164");
        }
        String words = fields.text("body", text.body(), MAX_TEXT_CHARS);
        fields.check();
        return new Sent(dispatcher.text(to, words));
    }
}
