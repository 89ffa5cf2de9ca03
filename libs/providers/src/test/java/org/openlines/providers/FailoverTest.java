package org.openlines.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.openlines.servicetesting.FakePublisher;

class FailoverTest {
    private static final Provider FIRST = Provider.local("first", "First", "m");
    private static final Provider SECOND = Provider.local("second", "Second", "m");

    private final FakePublisher publisher = new FakePublisher();
    private final ProviderChain chain =
            new ProviderChain("tts", List.of(FIRST, SECOND), noChoices(), publisher.alerts(), () -> Instant.EPOCH);
    private final Failover failover = new Failover(chain, List.of(FIRST, SECOND));
    private final List<CompletableFuture<String>> running = new ArrayList<>();

    private static ProviderChoices.Store noChoices() {
        return new ProviderChoices.Store() {
            @Override
            public ProviderChoices load() {
                return ProviderChoices.NONE;
            }

            @Override
            public void save(ProviderChoices choices) {}
        };
    }

    private CompletableFuture<String> callAsync() {
        return failover.callAsync(provider -> {
            CompletableFuture<String> attempt = new CompletableFuture<>();
            running.add(attempt);
            return attempt;
        });
    }

    @Test
    void aBlockingJobPassesToTheNextProviderAndBothOutcomesAreReported() throws InterruptedException {
        chain.failed(SECOND, ProviderFailure.stalled());

        String answer = failover.call(provider -> {
            if (provider.equals(FIRST)) {
                throw ProviderFailure.ofStatus(401, null);
            }
            return provider.id();
        });

        assertThat(answer).isEqualTo("second");
        assertThat(publisher.alert("provider-tts-first")).contains("refused the key");
        assertThat(publisher.alert("provider-tts-second")).isEmpty();
    }

    @Test
    void theLastFailureIsThrownWhenAllFail() {
        assertThatThrownBy(() -> failover.call(provider -> {
                    throw new ProviderFailure(provider.id(), null);
                }))
                .isInstanceOf(ProviderFailure.class)
                .hasMessage("second");
    }

    @Test
    void anInterruptionCountsAgainstNoProvider() {
        assertThatThrownBy(() -> failover.call(provider -> {
                    throw new InterruptedException();
                }))
                .isInstanceOf(InterruptedException.class);
        assertThat(publisher.sent()).isEmpty();
    }

    @Test
    void aRequestWithNoCandidatesFailsAtOnce() {
        assertThatThrownBy(() -> new Failover(chain, List.of()).call(Provider::id))
                .hasMessage("is not set up");
    }

    @Test
    void aFailedFuturePassesToTheNextProvider() {
        CompletableFuture<String> result = callAsync();

        running.get(0).completeExceptionally(ProviderFailure.stalled());
        running.get(1).complete("words");

        assertThat(result).isCompletedWithValue("words");
        assertThat(chain.trouble(FIRST)).contains("First did not answer in time.");
    }

    @Test
    void cancellingStopsTheRunningAttemptAndCountsAgainstNoProvider() {
        callAsync().cancel(false);

        assertThat(running).singleElement().matches(CompletableFuture::isCancelled);
        assertThat(publisher.sent()).isEmpty();
    }

    @Test
    void callbacksLearnWhichAttemptIsTheLast() {
        List<Failover.Attempt> attempts = new ArrayList<>();
        List<Throwable> exhausted = new ArrayList<>();
        ProviderFailure last = ProviderFailure.ofStatus(500, null);
        failover.start(attempts::add, exhausted::add);

        attempts.get(0).failed(ProviderFailure.stalled());
        assertThat(exhausted).isEmpty();
        attempts.get(1).failed(last);

        assertThat(attempts).extracting(Failover.Attempt::isLast).containsExactly(false, true);
        assertThat(exhausted).containsExactly(last);
    }
}
