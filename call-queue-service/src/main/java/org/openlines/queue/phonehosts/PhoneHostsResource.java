package org.openlines.queue.phonehosts;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.queue.web.TextLimits;
import org.openlines.security.Secrets;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** The numbers that may dial in as a host. */
@Path(QueuePaths.PHONE_HOSTS)
public class PhoneHostsResource {
    private static final int MOST = 50;

    public record NewHost(
            @Nullable String name,
            @Nullable String phone,
            @Nullable String pin,
            boolean onAir) {}

    public record Shown(String id, String name, String phone, boolean onAir) {
        static Shown of(LineRules.PhoneHost host) {
            return new Shown(host.id(), host.name(), host.phone(), host.onAir());
        }
    }

    private final BoardStore store;

    PhoneHostsResource(BoardStore store) {
        this.store = store;
    }

    @GET
    public Map<String, List<Shown>> list() {
        return Map.of(
                "hosts",
                store.read(board ->
                        board.rules().phoneHosts.stream().map(Shown::of).toList()));
    }

    @POST
    public Shown add(@BeanParam Requester who, @Nullable NewHost body) {
        RoleChecks.hostOnly(who, "let a number dial in as a host");
        NewHost given = Fields.body(body);
        Fields fields = new Fields();
        String name = fields.text("name", given.name(), TextLimits.NAME);
        String pin = Objects.requireNonNullElse(given.pin(), "").strip();
        if (!pin.matches("\\d{4," + PhoneHostDecisions.MAX_PIN_DIGITS + "}")) {
            fields.reject("pin", "must be 4 to " + PhoneHostDecisions.MAX_PIN_DIGITS + " digits");
        }
        fields.check();
        String id = UUID.randomUUID().toString();
        return store.decide(change -> {
            String phone = PhoneNumbers.typed(given.phone(), change.rules().country);
            List<LineRules.PhoneHost> hosts = new ArrayList<>(change.rules().phoneHosts);
            hosts.removeIf(host -> host.phone().equals(phone));
            if (hosts.size() >= MOST) {
                throw Problem.conflict("At most " + MOST + " numbers may dial in as hosts.");
            }
            LineRules.PhoneHost host =
                    new LineRules.PhoneHost(id, name, phone, Secrets.saltedHash(id, pin), given.onAir());
            hosts.add(host);
            change.editRules().phoneHosts = hosts;
            change.audit(who.name(), "phone_host_added", id);
            change.emit(new StudioEvent.Changed(QueuePaths.PHONE_HOSTS));
            return Shown.of(host);
        });
    }

    @DELETE
    @Path("{id}")
    public void remove(@BeanParam Requester who, @RestPath String id) {
        RoleChecks.hostOnly(who, "remove a phone host");
        store.act(change -> {
            LineRules.PhoneHost host = change.rules().phoneHosts.stream()
                    .filter(each -> each.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> Problem.notFound("There is no such phone host."));
            PhoneHostDecisions.revoke(change, host.phone());
            change.audit(who.name(), "phone_host_removed", id);
            change.emit(new StudioEvent.Changed(QueuePaths.PHONE_HOSTS));
        });
    }
}
