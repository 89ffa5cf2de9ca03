package org.openlines.simulator.carrier;

import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Wait;

/** A phone carrier in front of one gateway. The public methods are for any thread but the loop. */
public final class Carrier implements AutoCloseable {
    private final Account account;
    private final URI publicUrl;
    private final boolean local;
    private final Tunnel tunnel;
    private final RestApi api;
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private final Map<String, Callee> callees = new ConcurrentHashMap<>();
    private final Set<String> rejected = ConcurrentHashMap.newKeySet();

    /**
     * @param gateway where the gateway listens
     * @param publicUrl its address as the carrier knows it, which is what signatures cover
     */
    public Carrier(Account account, URI gateway, URI publicUrl) {
        this.account = account;
        this.publicUrl = publicUrl;
        this.local = "http".equals(publicUrl.getScheme());
        this.tunnel = new Tunnel(account, gateway);
        this.api = new RestApi(this);
    }

    public Account account() {
        return account;
    }

    public RestApi api() {
        return api;
    }

    /** Somebody phones the studio. Returns at once. */
    public Call call(String from, Quirk... quirks) {
        Call call = new Call(this, from, account.number(), "inbound", Set.of(quirks));
        calls.add(call);
        Loop.run(call::dialIn);
        return call;
    }

    /** Somebody texts the studio. */
    public Webhook text(String from, String body) {
        api.textFrom(from, body);
        if (account.dialect() == Dialect.TELNYX) {
            JsonNode message = object(
                    "from",
                    object("phone_number", from),
                    "to",
                    List.of(object("phone_number", account.number())),
                    "text",
                    body);
            JsonNode event = object("data", object("event_type", "message.received", "payload", message));
            return Loop.await(() -> tunnel.postTelnyxEvent(url("sms"), event.toString()));
        }
        return post(
                "sms",
                Map.of(
                        "AccountSid",
                        account.sid(),
                        "MessageSid",
                        account.dialect().newId("SM"),
                        "From",
                        from,
                        "To",
                        account.number(),
                        "Body",
                        body));
    }

    /** Sends any signed form to {@code /api/<route>/<path>}. */
    public Webhook post(String path, Map<String, String> form) {
        return Loop.await(() -> tunnel.post(url(path), form, Set.of()));
    }

    /** Sends a form with these headers in place of a signature. */
    public Webhook post(String path, Map<String, String> form, Map<String, String> headers) {
        return Loop.await(() -> tunnel.post(url(path), form, headers));
    }

    /** The public address of {@code /api/<route>/<path>}. */
    public URI url(String path) {
        return URI.create(publicUrl + "/api/" + account.route() + "/" + path);
    }

    /** Sets what happens when the studio rings this number or SIP address; it is answered otherwise. */
    public void whenDialled(String to, Callee callee) {
        callees.put(to, callee);
    }

    public List<Call> calls() {
        return List.copyOf(calls);
    }

    /** The calls that the studio placed, by REST or {@code <Dial>}, to this number or SIP address. */
    public List<Call> callsTo(String to) {
        return calls.stream()
                .filter(call -> !call.direction().equals("inbound") && call.to().equals(to))
                .toList();
    }

    public Call awaitCallTo(String to) {
        return Wait.value(
                "a call to " + to + " through " + this,
                () -> callsTo(to).stream().findFirst());
    }

    /** What the gateway sent that a real carrier would have refused. */
    public Set<String> rejected() {
        return Set.copyOf(rejected);
    }

    /** Lets go of calls that are over, for runs that last. */
    public void forgetEnded() {
        calls.removeIf(Call::ended);
    }

    /** Hangs up every call, and forgets all that has happened and been arranged. */
    public void reset() {
        List<Call> all = calls();
        Loop.await(() -> Future.join(all.stream().map(Call::dispose).toList()));
        calls.removeAll(all);
        callees.clear();
        rejected.clear();
        api.reset();
    }

    @Override
    public void close() {
        reset();
        api.close();
    }

    @Override
    public String toString() {
        return account.route();
    }

    Call newCall(String from, String to, String direction) {
        Call call = new Call(this, from, to, direction, Set.of());
        calls.add(call);
        return call;
    }

    Optional<Call> find(String id) {
        return calls.stream()
                .filter(call -> call.sid().equals(id) || call.controlId().equals(id))
                .findFirst();
    }

    Callee callee(String to) {
        return callees.getOrDefault(to, Callee.ANSWERS);
    }

    void reject(String what) {
        rejected.add(what);
    }

    /** With no HTTPS address in front of the gateway, a plain {@code ws} URL is let through. */
    boolean isLocal() {
        return local;
    }

    Tunnel tunnel() {
        return tunnel;
    }
}
