package org.openlines.simulator.carrier;

import io.vertx.core.Future;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.openlines.simulator.Loop;

/** Stands before several gateways as an ingress does: a connection goes to the ready one that has the fewest. */
public final class Balancer implements AutoCloseable {
    private static final long PROBE_MS = 500;

    private static final class Gateway {
        final URI url;
        boolean ready = true;
        int open;

        Gateway(URI url) {
            this.url = url;
        }
    }

    private final List<Gateway> gateways;
    private final NetClient client = Loop.VERTX.createNetClient();
    private final NetServer server;
    private final long prober;
    private int turn;

    public Balancer(List<URI> urls) {
        gateways = urls.stream().map(Gateway::new).toList();
        server = Loop.await(
                () -> Loop.VERTX.createNetServer().connectHandler(this::accept).listen(0, "127.0.0.1"));
        prober = Loop.await(() ->
                Future.succeededFuture(Loop.VERTX.setPeriodic(PROBE_MS, id -> gateways.forEach(Balancer::probe))));
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + server.actualPort());
    }

    /** The open connections of the gateway at this place in the list; between webhooks, its calls. */
    public int connections(int gateway) {
        return Loop.await(() -> Future.succeededFuture(gateways.get(gateway).open));
    }

    public boolean isReady(int gateway) {
        return Loop.await(() -> Future.succeededFuture(gateways.get(gateway).ready));
    }

    @Override
    public void close() {
        Loop.VERTX.cancelTimer(prober);
        Loop.await(() -> Future.join(server.close(), client.close()));
    }

    private void accept(NetSocket caller) {
        caller.pause();
        List<Gateway> order = new ArrayList<>(gateways);
        Collections.rotate(order, turn++);
        order.sort(Comparator.comparing((Gateway gateway) -> !gateway.ready).thenComparing(gateway -> gateway.open));
        pass(caller, order);
    }

    private void pass(NetSocket caller, List<Gateway> order) {
        if (order.isEmpty()) {
            caller.close();
            return;
        }
        Gateway gateway = order.get(0);
        client.connect(gateway.url.getPort(), gateway.url.getHost())
                .onFailure(refused -> pass(caller, order.subList(1, order.size())))
                .onSuccess(onward -> {
                    gateway.open++;
                    onward.closeHandler(closed -> gateway.open--);
                    caller.pipeTo(onward);
                    onward.pipeTo(caller);
                });
    }

    private static void probe(Gateway gateway) {
        Loop.HTTP
                .request(new RequestOptions().setAbsoluteURI(gateway.url + "/q/health/ready"))
                .compose(HttpClientRequest::send)
                .onComplete(answer ->
                        gateway.ready = answer.succeeded() && answer.result().statusCode() == 200);
    }
}
