package org.openlines.bench.calls;

import io.vertx.core.http.HttpServer;
import io.vertx.core.http.ServerWebSocket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;

/**
 * Has the simulator place calls to a server of its own. A real carrier does not compile its code on the studio's cores,
 * and a cold simulator's delays would be taken for the studio's. The studio sees none of this, and stays cold.
 */
final class CarrierWarmUp {
    private static final int WAVES = 12;
    private static final int CALLS_A_WAVE = 25;
    private static final String SILENCE = Base64.getEncoder().encodeToString(new byte[800]);

    private CarrierWarmUp() {}

    static void run() {
        HttpServer server = Loop.await(() -> Loop.VERTX
                .createHttpServer()
                .webSocketHandler(CarrierWarmUp::play)
                .requestHandler(request ->
                        request.response().putHeader("Content-Type", "text/xml").end("""
                                <Response><Connect><Stream url="ws://127.0.0.1/stream">\
                                <Parameter name="call" value="any"/></Stream></Connect></Response>"""))
                .listen(0, "127.0.0.1"));
        URI address = URI.create("http://127.0.0.1:" + server.actualPort());
        Account account = new Account(Dialect.TWILIO, "twilio", "AC0", "key", "key", "+12125550100");
        try (Carrier carrier = new Carrier(account, address, address)) {
            for (int wave = 0; wave < WAVES; wave++) {
                List<Call> calls = new ArrayList<>();
                for (int i = 0; i < CALLS_A_WAVE; i++) {
                    calls.add(carrier.call("+12125550101"));
                }
                calls.forEach(Call::awaitConnected);
                Wait.sleep(Duration.ofMillis(100));
                carrier.reset();
            }
        } finally {
            server.close();
        }
    }

    private static void play(ServerWebSocket socket) {
        socket.textMessageHandler(text -> {
            if (text.contains("\"start\"")) {
                String head = "{\"streamSid\":" + Trees.parse(text).path("streamSid") + ",\"event\":";
                socket.writeTextMessage(head + "\"media\",\"media\":{\"payload\":\"" + SILENCE + "\"}}");
                socket.writeTextMessage(head + "\"mark\",\"mark\":{\"name\":\"played\"}}");
            }
        });
    }
}
