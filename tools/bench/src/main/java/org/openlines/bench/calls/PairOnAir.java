package org.openlines.bench.calls;

import static java.time.Duration.ofSeconds;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.LineProcess;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;

/**
 * Two callers on air, of whom one hums and one listens. They have a process of their own: on the thread of hundreds of
 * other simulated calls, the hum itself would be sent late.
 */
final class PairOnAir implements AutoCloseable {
    /** @param betweenFramesMs the longest that the hum's own frames were apart; 20 at best */
    record Heard(double gapMs, double betweenFramesMs) {}

    private static final double TONE = 2_830;

    private final LineProcess process;

    PairOnAir(BenchStudio studio) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), PairOnAir.class.getName()));
        command.addAll(
                List.of(studio.gatewayUrl().toString(), studio.publicUrl().toString()));
        process = new LineProcess("The pair on air", command);
        Account account = studio.carrier().account();
        for (String sid : process.ask(account.sid() + " " + account.signingKey() + " " + account.number())
                .split(" ", -1)) {
            studio.events()
                    .awaitState("line/" + sid, line -> line.path("connected").asBoolean());
            studio.api().post("/api/queue/take/" + sid);
        }
        process.ask("hum");
    }

    /** What the listener heard since this was last asked. */
    Heard heard() throws IOException {
        String[] figures = process.ask("heard").split(" ", -1);
        return new Heard(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]));
    }

    @Override
    public void close() {
        process.close();
    }

    /** @param args the gateway's address, and its public one */
    public static void main(String[] args) throws IOException {
        BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String[] given = questions.readLine().split(" ", -1);
        Account account = new Account(Dialect.TWILIO, "twilio", given[0], given[1], given[1], given[2]);
        Carrier carrier = new Carrier(account, URI.create(args[0]), URI.create(args[1]));
        Call speaker = carrier.call("+19145551001").awaitConnected();
        Call listener = carrier.call("+19145551002").awaitConnected();
        System.out.println(speaker.sid() + " " + listener.sid());

        questions.readLine();
        listener.heard().awaitQuiet(ofSeconds(2));
        speaker.hum(TONE);
        listener.heard().awaitTone(TONE);
        listener.heard().next(Duration.ofMillis(300));
        AtomicLong sentAt = new AtomicLong(System.nanoTime());
        AtomicLong longest = new AtomicLong();
        speaker.onSent(frame -> {
            long now = System.nanoTime();
            longest.accumulateAndGet(now - sentAt.getAndSet(now), Math::max);
        });
        Duration from = listener.heard().mark();
        System.out.println("humming");

        while (questions.readLine() != null) {
            Duration until = listener.heard().mark();
            Duration gap = listener.heard().since(from).longestGap(TONE);
            from = until;
            System.out.println(gap.toMillis() + " " + longest.getAndSet(0) / 1e6);
        }
    }
}
