package org.openlines.agent.common.models;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Failover;
import org.openlines.providers.Provider;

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

    public FailoverLanguageModel(
            LlmProviders providers, LlmBackend backend, ConversationLoop loop, Publisher publisher, Timeouts timeouts) {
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
        request.start();
        return request;
    }

    private final class Request implements Cancellable {
        private final LlmRequest original;
        private final ReplySource.Listener listener;
        private LlmRequest next;
        private Cancellable running = Cancellable.NOTHING;

        Request(LlmRequest ask, ReplySource.Listener listener) {
            original = ask;
            this.listener = listener;
            next = ask;
        }

        @Override
        public void cancel() {
            Cancellable stopping = running;
            running = Cancellable.NOTHING;
            stopping.cancel();
        }

        void start() {
            new Failover(providers.chain(), providers.candidates(original.choice()))
                    .start(this::begin, lastFailure -> running = loop.after(Duration.ZERO, listener::failed));
        }

        private void begin(Failover.Attempt turn) {
            Duration live = turn.isLast() ? timeouts.lastResort() : timeouts.live();
            running = new Try(turn, next, next.live() ? live : timeouts.background());
        }

        private final class Try implements LlmBackend.Listener, Cancellable {
            private final Failover.Attempt turn;
            private final LlmRequest ask;
            private final LlmAttempt attempt;

            Try(Failover.Attempt turn, LlmRequest ask, Duration wait) {
                this.turn = turn;
                this.ask = ask;
                attempt = new LlmAttempt(loop, wait, this).start(backend, turn.provider(), ask);
            }

            @Override
            public void text(String more) {
                listener.text(more);
            }

            @Override
            public void done(List<ToolCall> calls, LlmBackend.@Nullable Usage usage) {
                running = Cancellable.NOTHING;
                listener.done(calls);
                turn.succeeded();
                bill(usage == null ? attempt.estimate(ask) : usage);
            }

            @Override
            public void failed(Throwable cause) {

                String spoken = listener.rewind();
                next = spoken.isEmpty() ? original : original.continuing(spoken);
                turn.failed(cause);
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
                    Provider provider = turn.provider();
                    publisher.publish(
                            new StudioEvent.ProviderUsed(ask.leg(), provider.id(), provider.model(), unit, tokens));
                }
            }
        }
    }
}
