package org.openlines.gateway.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.buffer.Buffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.gateway.OnAir;
import org.openlines.gateway.call.CallThread;
import org.openlines.messaging.StateView;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenPageTest {
    private static final String JOIN = "{\"type\":\"join\",\"name\":\"Zoë\",\"invitation\":\"abc\"}";

    @Property(seed = "1", tries = 1)
    void aFirstMessageThatMakesNoSenseCrashesNothing(@ForAll Random random) {
        try (OnAir gateway = new OnAir()) {
            for (int i = 0; i < 500; i++) {
                PageSocket page = page(gateway, false);
                Parsing.reads(
                        Broken.text(
                                random,
                                JOIN,
                                "{\"type\":\"resume\",\"call\":\"CA1\",\"key\":\"guess\"}",
                                "{\"type\":\"key\",\"digit\":\"5\"}"),
                        text -> {
                            page.onText(text);
                            return true;
                        });
                page.onClose();
            }

            assertThat(gateway.switchboard.lines()).isEmpty();
        }
    }

    @Property(seed = "1", tries = 1)
    void audioOfAnySizeLeavesInWholeFrames(@ForAll Random random) {
        try (OnAir gateway = new OnAir()) {
            PageSocket page = page(gateway, true);
            page.onText(JOIN);
            gateway.awaitRegistration();
            for (int i = 0; i < 100; i++) {
                page.onBinary(Buffer.buffer(Broken.bytes(random, new byte[640])));
            }

            await().until(() -> gateway.heard.size() > 50);
            assertThat(gateway.heard).allMatch(frame -> frame.samples().length == 320);
        }
    }

    @Property(seed = "1", tries = 300)
    void anyForwardedAddressCountsUnderAShortName(@ForAll Random random) {
        String header = Broken.text(random, "198.51.100.9, 192.0.2.1", "[2001:db8::1%eth0]");

        assertThat(Parsing.<String>reads(header, text -> RequestOrigin.address("127.0.0.1", text)))
                .matches("[0-9a-f]{8,16}");
    }

    private static PageSocket page(OnAir gateway, boolean mayCall) {
        return new PageSocket(
                new PageLink(gateway.socket, new StateView()),
                gateway.loop,
                gateway.queue,
                gateway.switchboard,
                new ResumeKeys("secret"),
                () -> mayCall,
                CallThread::nowMs);
    }
}
