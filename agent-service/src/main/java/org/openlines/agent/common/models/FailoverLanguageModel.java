package org.openlines.agent.common.models;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderFailure;

/** Tries the providers in order. One that breaks off in mid-answer is followed by the next from the same words. */
public final class FailoverLanguageModel implements LanguageModel {
    /** How long a provider may send nothing: for a live reply, for one with no provider left, and for other work. */
    public record Timeouts(Duration live, Duration lastResort, Duration background) {
        public static final Timeouts RADIO =
                new Timeouts(Duration.ofSeconds(3), Duration.ofSeconds(12), Duration.ofSeconds(40));
    }

    private final LlmProviders providers;
    private final LlmBackend backend;
    private final ConversationLoop loop;
    private final Publisher publisher;
    private final Timeouts timeouts;

    public FailoverLanguageModel(LlmProviders providers, LlmBackend backend, ConversationLoop loop, Publisher publisher, Timeouts timeouts) {
        this.providers = providers;
        this.backend = backend;
        this.loop = loop;
        this.publisher = publisher;
        this.timeouts = timeouts;
    }

    @Override
    public boolean available() {
        return !providers.candidates(ModelChoice.ANY).isEmpty();
    }

    @Override
    public Cancellable stream(LlmRequest ask, ReplySource.Listener listener) {
        Request request = new Request(ask, listener);
        request.next(ask);
        return request;
    }

    private final class Request implements Cancellable {
        private final LlmRequest original;
        private final ReplySource.Listener listener;
        private final Deque<Provider> untried;
        private Cancellable running = Cancellable.NOTHING;

        Request(LlmRequest ask, ReplySource.Listener listener) {
            original = ask;
            this.listener = listener;
            untried = new ArrayDeque<>(providers.candidates(ask.choice()));
        }

        @Override
        public void cancel() {
            Cancellable stopping = running;
            running = Cancellable.NOTHING;
            stopping.cancel();
        }

        void next(LlmRequest ask) {
            Provider provider = untried.poll();
            if (provider == null) {
                running = loop.after(Duration.ZERO, listener::failed);
                return;
            }
            Duration live = untried.isEmpty() ? timeouts.lastResort() : timeouts.live();
            running = new Try(provider, ask, ask.live() ? live : timeouts.background());
        }

        private final class Try implements LlmBackend.Listener, Cancellable {
            private final Provider provider;
            private final LlmRequest ask;
            private final LlmAttempt attempt;

            Try(Provider provider, LlmRequest ask, Duration wait) {
                this.provider = provider;
                this.ask = ask;
                attempt = new LlmAttempt(loop, wait, this).start(backend, provider, ask);
            }

            @Override
            public void text(String more) {
                listener.text(more);
            }

            @Override
            public void done(List<ToolCall> calls, LlmBackend.@Nullable Usage usage) {
                running = Cancellable.NOTHING;
                listener.done(calls);
                providers.chain().succeeded(provider);
                bill(usage == null ? attempt.estimate(ask) : usage);
            }

            @Override
            public void failed(Throwable cause) {
                providers.chain().failed(provider, ProviderFailure.of(cause));
                String spoken = listener.rewind();
                next(spoken.isEmpty() ? original : original.continuing(spoken));
            }

            /** A cancelled request is billed too. */
            @Override
            public void cancel() {
                attempt.cancel();
                bill(attempt.estimate(ask));
            }

            private void bill(LlmBackend.Usage usage) {
                bill(StudioEvent.Unit.INPUT_TOKENS, usage.input());
                bill(StudioEvent.Unit.CACHED_TOKENS, usage.cached());
                bill(StudioEvent.Unit.OUTPUT_TOKENS, usage.output());
            }

            private void bill(StudioEvent.Unit unit, int tokens) {
                if (tokens > 0) {
                    publisher.publish(
                            new StudioEvent.ProviderUsed(ask.leg(), provider.id(), provider.model(), unit, tokens));
                }
            }
        }
    }
}
