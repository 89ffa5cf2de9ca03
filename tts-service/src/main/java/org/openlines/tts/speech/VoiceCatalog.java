package org.openlines.tts.speech;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Voice;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;

/**
 * Caches each provider's list of voices and picks a voice from it. Synthesis waits for the list only when the provider
 * has no voice that is known in advance.
 */
public final class VoiceCatalog {
    private record Listing(
            Provider provider, Instant asked, CompletableFuture<List<VoiceInfo>> voices, List<VoiceInfo> fallback) {}

    private static final Duration FRESH = Duration.ofMinutes(10);
    private static final Duration RETRY = Duration.ofSeconds(15);

    private final Map<String, Synthesizer> synthesizers;
    private final Executor background;
    private final InstantSource clock;
    private final Map<String, Listing> listings = new HashMap<>();

    /** @param synthesizers by their provider's id */
    public VoiceCatalog(Map<String, Synthesizer> synthesizers, Executor background, InstantSource clock) {
        this.synthesizers = synthesizers;
        this.background = background;
        this.clock = clock;
    }

    /** The provider that a voice's id names. An id may be a provider's alone, which leaves the voice open. */
    public static @Nullable String providerOf(Voice voice) {
        return voice.id() == null ? null : voice.id().split(":", 2)[0];
    }

    Synthesizer synthesizer(Provider provider) {
        return Objects.requireNonNull(synthesizers.get(provider.id()));
    }

    /** Never fails: a provider that cannot be asked has the voices that were known before. */
    public CompletableFuture<List<VoiceInfo>> voices(Provider provider) {
        Listing listing = listing(provider);
        return listing.voices().exceptionally(failure -> listing.fallback());
    }

    /** The named voice if it is this provider's, and otherwise one of the same gender that follows from the variant. */
    String choose(Provider provider, Voice voice) throws InterruptedException {
        String prefix = provider.id() + ":";
        String id = voice.id();
        String named = id != null && id.startsWith(prefix) ? id.substring(prefix.length()) : "";
        boolean local = provider.kind() == Provider.Kind.LOCAL;
        if (!named.isEmpty() && !local) {
            return named;
        }
        List<VoiceInfo> all = local ? synthesizer(provider).usualVoices() : known(provider);
        if (all.stream().anyMatch(each -> each.id().equals(named))) {
            return named;
        }
        List<VoiceInfo> automatic = narrow(all, VoiceInfo::automatic);
        List<VoiceInfo> fitting = narrow(automatic, each -> each.gender().equals(voice.gender()));
        return fitting.get(Math.floorMod(voice.variant(), fitting.size())).id();
    }

    private static List<VoiceInfo> narrow(List<VoiceInfo> voices, Predicate<VoiceInfo> wanted) {
        List<VoiceInfo> narrowed = voices.stream().filter(wanted).toList();
        return narrowed.isEmpty() ? voices : narrowed;
    }

    private List<VoiceInfo> known(Provider provider) throws InterruptedException {
        Listing listing = listing(provider);
        boolean answered = listing.voices().isDone() && !listing.voices().isCompletedExceptionally();
        if (!answered && !listing.fallback().isEmpty()) {
            return listing.fallback();
        }
        try {
            return listing.voices().get();
        } catch (ExecutionException e) {
            throw ProviderFailure.of(e);
        }
    }

    private synchronized Listing listing(Provider provider) {
        List<VoiceInfo> fallback = synthesizer(provider).usualVoices();
        Listing earlier = listings.get(provider.id());
        if (earlier != null && earlier.provider().equals(provider)) {
            boolean failed = earlier.voices().isCompletedExceptionally();
            if (clock.instant().isBefore(earlier.asked().plus(failed ? RETRY : FRESH))) {
                return earlier;
            }
            fallback = failed ? earlier.fallback() : earlier.voices().getNow(earlier.fallback());
        }
        Listing listing = new Listing(
                provider, clock.instant(), CompletableFuture.supplyAsync(() -> ask(provider), background), fallback);
        listings.put(provider.id(), listing);
        return listing;
    }

    private List<VoiceInfo> ask(Provider provider) {
        try {
            List<VoiceInfo> voices = synthesizer(provider).voices(provider);
            if (voices.isEmpty()) {
                throw new ProviderFailure("has no voices", null);
            }
            return voices;
        } catch (IOException e) {
            throw ProviderFailure.of(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ProviderFailure.of(e);
        }
    }
}
