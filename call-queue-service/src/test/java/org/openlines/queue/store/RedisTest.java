package org.openlines.queue.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.redis.client.Command;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.OwnRedis;

class RedisTest {
    private OwnRedis server;
    private Redis redis;

    @BeforeEach
    void startRedis() throws IOException {
        server = OwnRedis.start();
        redis = server.redis();
    }

    @AfterEach
    void stopRedis() throws IOException {
        server.stop();
    }

    @Test
    void textComesBackAsItWasSent() {
        assertThat(echo("Zoë 📻\r\n")).containsExactly("Zoë 📻\r\n");
        assertThat(echo("")).containsExactly("");
    }

    @Test
    void aRedisThatHangsIsUnavailableAfterTwoSecondsAndItsLateAnswerReachesNobody() {
        server.send(Command.CLIENT, "PAUSE", List.of("3000"));
        long began = System.nanoTime();

        assertThatThrownBy(() -> echo("late")).isInstanceOf(Unavailable.class);

        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(Duration.ofSeconds(2));
        assertThat(echo("next")).containsExactly("next");
    }

    @Test
    void aScriptThatFailsIsUnavailable() {
        assertThatThrownBy(() -> redis.once("return redis.call('NOTHING')", List.of(), List.of()))
                .isInstanceOf(Unavailable.class);
    }

    @Test
    void compactingRewritesTheFileUnlessRedisForbidsIt() throws InterruptedException {
        server.send(Command.CONFIG, "SET", List.of("appendonly", "yes"));
        assertThat(redis.compact()).isTrue();

        server.send(Command.ACL, "SETUSER", List.of("default", "-bgrewriteaof"));
        assertThat(redis.compact()).isFalse();
    }

    @Test
    void aRedisThatIsGoneIsUnavailableAlsoForCompacting() {
        assertThatThrownBy(() -> server.send(Command.SHUTDOWN, "NOSAVE", List.of()))
                .isInstanceOf(RuntimeException.class);

        assertThatThrownBy(() -> echo("anyone?")).isInstanceOf(Unavailable.class);
        assertThatThrownBy(redis::compact).isInstanceOf(Unavailable.class);
    }

    @Test
    void aWrongAddressIsNamedWithoutItsPassword() {
        for (String url : List.of("http://:secret@host", "redis://:secret%@host")) {
            assertThatThrownBy(new RedisUrl(new Settings(Map.of("REDIS_URL", url)))::getHosts)
                    .isInstanceOf(Settings.Invalid.class)
                    .hasMessageContaining("REDIS_URL")
                    .hasMessageNotContaining("secret")
                    .hasNoCause();
        }
    }

    private List<String> echo(String text) {
        return redis.once("return {ARGV[1]}", List.of(), List.of(text));
    }
}
