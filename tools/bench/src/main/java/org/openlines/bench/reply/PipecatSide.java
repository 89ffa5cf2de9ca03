package org.openlines.bench.reply;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.openlines.bench.Home;
import org.openlines.bench.Python;
import org.openlines.bench.Usage;
import org.openlines.bench.speech.FasterWhisper;
import org.openlines.simulator.carrier.Account;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.providers.ModelStandIn;

/** One process of the peer, behind the same simulated carrier and in front of the same stand-ins. */
final class PipecatSide implements Side, AutoCloseable {
    static final String VERSION = "1.15.0";

    private static final List<String> PACKAGES = List.of(
            "pipecat-ai[whisper,piper,websocket]==" + VERSION,
            "faster-whisper==1.2.1",
            "ctranslate2==4.9.4",
            "piper-tts==1.8.0",
            "onnxruntime==1.32.0",
            "uvicorn==0.58.0",
            "safetensors==0.6.2");
    private static final AtomicInteger NUMBERS = new AtomicInteger(1_000);

    private final StandIns standIns;
    private final ModelStandIn model = new ModelStandIn(0);
    private final Process process;
    private final Map<Speech, Carrier> carriers = new EnumMap<>(Speech.class);

    /** @param log gets the peer's warnings */
    PipecatSide(Python python, StandIns standIns, Path log) throws IOException {
        this.standIns = standIns;
        standIns.answerOn(model);
        ProcessBuilder command = new ProcessBuilder(python.command(
                "peer_pipecat.py",
                model.url().toString(),
                standIns.speechUrl().toString(),
                FasterWhisper.model().toString(),
                Home.models().resolve("piper").toString(),
                Speech.PIPER_VOICE,
                Speech.HOSTED_VOICE,
                GREETING,
                Side.prompt(mark("{}"))));
        command.environment().put("no_proxy", "127.0.0.1");
        process = command.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        String port = process.inputReader(StandardCharsets.UTF_8).readLine();
        if (port == null) {
            throw new IllegalStateException("Pipecat did not start. Its own message is in " + log + ".");
        }
        for (Speech speech : Speech.values()) {
            String route = speech.name().toLowerCase(Locale.ROOT);
            Account account = new Account(Dialect.TWILIO, route, "AC" + "0".repeat(32), "none", "none", "+12125550100");
            carriers.put(
                    speech,
                    new Carrier(account, URI.create("http://127.0.0.1:" + port), URI.create("https://tunnel.invalid")));
        }
    }

    /** Installs the peer, and converts Whisper for it, the first time. */
    static Python install() throws IOException, InterruptedException {
        Python python = new Python("pipecat", PACKAGES);
        FasterWhisper.convert(python);
        return python;
    }

    @Override
    public String name() {
        return "Pipecat";
    }

    @Override
    public Line dial(Speech speech, int seat) {
        String number = "+1646555" + NUMBERS.incrementAndGet();
        Call call = Objects.requireNonNull(carriers.get(speech)).call(number);
        Line line = new Line(call);
        standIns.connect(mark(number), line);
        call.awaitConnected();
        return line;
    }

    @Override
    public Usage usage() {
        return new Usage(List.of(process.toHandle()));
    }

    @Override
    public void close() {
        // First, since one that is far behind would keep the carrier waiting.
        process.destroyForcibly().onExit().join();
        carriers.values().forEach(Carrier::close);
        model.close();
    }

    private static String mark(String number) {
        return "The caller is " + number + ".";
    }
}
