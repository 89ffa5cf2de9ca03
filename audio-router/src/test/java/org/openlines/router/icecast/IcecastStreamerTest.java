package org.openlines.router.icecast;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openlines.contracts.RouterState.Stream.Status;
import org.openlines.router.Tones;
import org.openlines.router.delay.DelayLine;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** Against a real Icecast on loopback, with a real listener. Audio is offered faster than real time. */
@Requires({Prerequisite.ICECAST, Prerequisite.FFMPEG_LIBRARIES})
class IcecastStreamerTest {
    private final FakePublisher bus = new FakePublisher();
    private final DelayLine delay = new DelayLine(leaving -> {});
    private Process server;
    private IcecastStreamer streamer;
    private int port;
    private long frame;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        // Icecast refuses to stay root.
        String owner = "root".equals(System.getProperty("user.name"))
                ? "<changeowner><user>nobody</user><group>nogroup</group></changeowner>"
                : "";
        Files.writeString(folder.resolve("icecast.xml"), """
                <icecast><hostname>localhost</hostname>
                <limits><burst-size>2000000</burst-size><queue-size>4000000</queue-size></limits>
                <authentication><source-password>sécret:1</source-password></authentication>
                <listen-socket><port>%d</port><bind-address>127.0.0.1</bind-address></listen-socket>
                <paths><logdir>/</logdir><webroot>/usr/share/icecast2/web</webroot><adminroot>/usr/share/icecast2/admin</adminroot></paths>
                <logging><accesslog>-</accesslog><errorlog>-</errorlog></logging>
                <security>%s</security></icecast>
                """.formatted(port, owner));
        startServer();
        streamer = new IcecastStreamer(
                BestEffortJsonFile.setting(folder.resolve("stream.json"), IcecastSettings.class, IcecastSettings.NONE),
                bus,
                bus.state);
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(streamer).ifPresent(IcecastStreamer::close);
        Optional.ofNullable(server).ifPresent(Process::destroyForcibly);
    }

    @ParameterizedTest
    @EnumSource(IcecastSettings.Format.class)
    void aListenerHearsTheDelayedProgrammeLessWhatWasDumpedOrBleeped(IcecastSettings.Format format) throws IOException {
        connect(format, "sécret:1");
        await().until(() -> streamer.show().status() == Status.LIVE);
        delay.aimFor(2);
        air(2.5, 0);
        delay.cover(new Bleep("CAann", new FrameSpan(frame - 2, frame + 27)));
        air(0.5, 3_100);
        air(0.5, 430);
        air(0.5, 2_500);
        delay.dump(0.5);
        air(0.5, 1_500);
        air(4, 0);

        Path heard = Files.write(folder.resolve("heard"), listen(16_000 * 7));

        float[] audio = Tones.decode(heard);
        for (int present : List.of(430, 1_000, 1_500)) {
            assertThat(Tones.peakLevel(audio, present)).as("%d Hz", present).isGreaterThan(-25);
        }
        assertThat(Tones.peakLevel(audio, 2_500)).as("dumped").isLessThan(-50);
        assertThat(Tones.peakLevel(audio, 3_100)).as("bleeped").isLessThan(-50);

        streamer.setNowPlaying("Zoë & friends");
        air(5, 0);
        airUntil(() -> format == IcecastSettings.Format.MP3
                ? get("/status-json.xsl", 10_000).contains("Zoë & friends")
                : get("/live", 200_000).contains("title=Zoë & friends"));
    }

    @Test
    void saysWhyItIsRefusedAndReconnectsByItself() throws Exception {
        connect(IcecastSettings.Format.MP3, "wrong");
        await().until(() -> bus.alert("stream").contains("refuses the user or password"));
        connect(IcecastSettings.Format.MP3, "sécret:1");
        airUntil(() -> streamer.show().status() == Status.LIVE);

        server.destroyForcibly().waitFor();
        airUntil(() -> bus.alert("stream").contains("off air"));
        startServer();

        airUntil(() ->
                streamer.show().status() == Status.LIVE && bus.alert("stream").isEmpty());
        air(2, 430);
        assertThat(listen(8_000)).hasSize(8_000);
    }

    @Test
    void aPasswordIsNotCarriedToAnotherServer() {
        IcecastSettings set =
                IcecastSettings.NONE.at("http://dj:p%40ss@127.0.0.1:1/live").orElseThrow();

        assertThat(List.of(set.user(), set.password(), set.url().toString()))
                .containsExactly("dj", "p@ss", "http://127.0.0.1:1/live");
        assertThat(set.at("http://127.0.0.1:1/other").orElseThrow().password()).isEqualTo("p@ss");
        assertThat(set.at("http://127.0.0.1:2/live").orElseThrow().password()).isNull();
        assertThat(List.of("127.0.0.1:1/live", "http://127.0.0.1:1/", "file:///live", "http://a b/c"))
                .allMatch(address -> set.at(address).isEmpty());
    }

    private void connect(IcecastSettings.Format format, String password) {
        streamer.change(old -> new IcecastSettings(
                URI.create("http://127.0.0.1:" + port + "/live"), "source", password, format, 128, "Test", true));
    }

    private void startServer() throws IOException {
        server = new ProcessBuilder(
                        Prerequisite.ICECAST.path().toString(),
                        "-c",
                        folder.resolve("icecast.xml").toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().pollInterval(ofMillis(20))
                .ignoreExceptions()
                .until(() -> !get("/status-json.xsl", 100).isEmpty());
    }

    private void air(double seconds, double hertz) {
        float[][] out = new float[2][Frames.SAMPLES];
        for (int i = 0; i < Frames.in(seconds); i++, frame++) {
            delay.process(new AiredFrame(frame, List.of(Tones.part("CAann", hertz, frame))), out[0], out[1]);
            streamer.offer(out[0], out[1]);
        }
    }

    private void airUntil(Callable<Boolean> condition) {
        await().atMost(ofSeconds(30)).ignoreExceptions().until(() -> {
            air(0.2, 0);
            streamer.refresh();
            return condition.call();
        });
    }

    private byte[] listen(int bytes) {
        return await().atMost(ofSeconds(30))
                .ignoreExceptions()
                .until(() -> fetch("/live", bytes), heard -> heard.length == bytes);
    }

    private String get(String path, int bytes) throws IOException {
        return new String(fetch(path, bytes), StandardCharsets.UTF_8);
    }

    private byte[] fetch(String path, int bytes) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", port)) {
            socket.setSoTimeout(2_000);
            socket.getOutputStream().write(("GET " + path + " HTTP/1.0\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
            InputStream in = socket.getInputStream();
            for (int recent = 0; recent != 0x0d0a0d0a && recent != -1; ) {
                recent = recent << 8 | in.read();
            }
            return in.readNBytes(bytes);
        }
    }
}
