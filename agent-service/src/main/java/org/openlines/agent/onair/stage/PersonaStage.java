package org.openlines.agent.onair.stage;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.SpeakableText;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LlmAvailabilityCheck;
import org.openlines.agent.onair.personas.Persona;
import org.openlines.agent.onair.personas.PersonaBackground;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;
import org.openlines.messaging.Publisher;
import org.openlines.service.Problem;

/** The personas on air, and what the host can do with them. Confined to the loop. */
public final class PersonaStage {
    public static final int MOST_ON_AIR = 4;
    /** The router must have heard of a leg before its sound arrives. */
    private static final Duration ROUTING = Duration.ofMillis(60);

    private static final String TYPED = "typed-";
    private static final String SIGN_OFF = "I'll let you go. Thanks for having me on.";

    /** Finds a regular's earlier calls without blocking, and gives them on the loop. */
    public interface Memories {
        void of(Persona persona, Consumer<List<AiredCall>> then);
    }

    private final PersonaDirector director;
    private final PersonaRegistry personas;
    private final AiredShowLog log;
    private final AiredCallSummariser summariser;
    private final Memories memories;
    private final ConversationLoop loop;
    private final Publisher publisher;
    private final Conversation conversation;

    public PersonaStage(
            PersonaDirector director,
            PersonaRegistry personas,
            AiredShowLog log,
            AiredCallSummariser summariser,
            Memories memories,
            ConversationLoop loop,
            Publisher publisher) {
        this.director = director;
        this.personas = personas;
        this.log = log;
        this.summariser = summariser;
        this.memories = memories;
        this.loop = loop;
        this.publisher = publisher;
        conversation = director.conversation;
    }

    public PersonaBackground call(String key) {
        Persona persona = personas.get(key);
        if (!isOn(persona)) {
            if (director.guests.size() >= MOST_ON_AIR) {
                throw Problem.conflict(MOST_ON_AIR + " AI callers are on air already. Hang up on one first.");
            }
            OnAirPersona guest = seat(persona, loop.instant());
            personas.markBeenOn(persona);
            var unused = director.announce(guest).thenRun(() -> loop.after(ROUTING, () -> open(guest)));
        }
        return personas.background(persona);
    }

    /** Puts a persona on air with this background, unless it is on air already or has been deleted. */
    public void callWith(Persona persona, PersonaBackground background) {
        if (!isOn(persona) && personas.find(persona.key()).isPresent()) {
            personas.setBackground(persona, background);
            call(persona.key());
        }
    }

    /** Takes up a persona that was on air when the service last stopped. */
    public void restore(PersonaLeg leg) {
        personas.find(leg.personaKey())
                .ifPresentOrElse(
                        persona -> {
                            OnAirPersona guest = seat(persona, leg.since());
                            guest.opened = true;
                            guest.muted = leg.muted();
                            director.floorChanged();
                        },
                        () -> publisher.remove(leg.key()));
    }

    /** Completes with the answer as soon as it is written. */
    public CompletableFuture<String> chat(@Nullable String key, String text) {
        OnAirPersona named = key == null
                ? AddresseeFinder.named(text, List.copyOf(director.guests.values()))
                        .orElseGet(() -> guest(null))
                : guest(key);
        OnAirPersona guest = ableToAnswer(named);
        guest.opened = true;
        Instant now = loop.instant();
        Turn turn = new Turn(TYPED + UUID.randomUUID(), Legs.HOST, Turn.HOST, text, now, now, log.showId());
        publisher.publish(new HearingEvent.TurnEnded(turn));
        CompletableFuture<String> answer = new CompletableFuture<>();
        SpeechCue cue = director.reply(guest, null);
        conversation.typed(
                turn,
                cue.whenWritten(words -> {
                            if (!words.isEmpty()) {
                                answer.complete(words);
                            } else {
                                // Why it is empty is known a moment later, if the cue ever began.
                                loop.execute(() -> answer.completeExceptionally(
                                        Problem.conflict(guest.name() + " was cut off before answering.")));
                            }
                        })
                        .andThen(said -> {
                            if (said.ending() != SpeechResult.Ending.CUT_OFF) {
                                answer.completeExceptionally(Problem.unavailable(
                                        "No language model gave an answer. Settings shows what went wrong."));
                            }
                        }));
        return answer;
    }

    public void sayWords(@Nullable String key, String text) {
        OnAirPersona guest = unmuted(guest(key));
        if (SpeakableText.clean(text).codePoints().noneMatch(Character::isLetterOrDigit)) {
            throw Problem.badRequest("text holds nothing that can be spoken.");
        }
        queue(SpeechCue.words(guest.speaker, text));
        guest.opened = true;
    }

    /** Has the persona speak now, at the host's request. */
    public void speak(String key) {
        OnAirPersona guest = ableToAnswer(guest(key));
        if (conversation.activityOf(guest.leg()) == PersonaLeg.Activity.LISTENING) {
            conversation.withdraw(guest.leg());
            queue(director.reply(guest, null));
        }
    }

    public void mute(String key, boolean muted) {
        OnAirPersona guest = guest(key);
        guest.muted = muted;
        if (muted) {
            guest.opened = true;
            guest.leaving = false;
            conversation.silence(guest.leg());
        }
        director.floorChanged();
    }

    public void wrapUp(String key) {
        OnAirPersona guest = unmuted(guest(key));
        if (guest.leaving) {
            return;
        }
        guest.leaving = true;
        conversation.withdraw(guest.leg());
        SpeechCue fixed = SpeechCue.words(guest.speaker, SIGN_OFF).firmly().andThen(said -> leaveIfAsked(guest));
        queue(director.reply(guest, null).firmly().andThen(said -> {
            if (said.text().isEmpty() && said.ending() == SpeechResult.Ending.NO_WORDS) {
                conversation.say(fixed);
            } else {
                leaveIfAsked(guest);
            }
        }));
    }

    /** Returns the persona's name. */
    public String hangUp(@Nullable String key) {
        OnAirPersona guest = guest(key);
        leave(guest);
        return guest.name();
    }

    public void hangUpAll() {
        List.copyOf(director.guests.values()).forEach(this::leave);
    }

    public boolean isOn(Persona persona) {
        return director.guests.containsKey(persona.leg());
    }

    public int onAir() {
        return director.guests.size();
    }

    /** No persona and no caller is on air. A locked guest stays all show, and so does not count. */
    public boolean isAirFree() {
        return onAir() == 0 && director.callersOnAir().stream().allMatch(Line::locked);
    }

    /** Only for what was aired. */
    public void on(HearingEvent event) {
        boolean own = Legs.isPersona(event.leg())
                || (event instanceof HearingEvent.TurnEnded ended
                        && ended.turn().source() == Turn.Source.TYPED);
        if (!own) {
            conversation.on(event);
        }
    }

    public void on(SpeechEvent event) {
        conversation.on(event);
    }

    public void leftTheAir(String leg) {
        conversation.left(leg);
    }

    /** After a dump: a reply that is under way may answer or repeat the dumped words. */
    public void silenceAll() {
        List.copyOf(director.guests.keySet()).forEach(conversation::silence);
    }

    /** The regulars on air forget these earlier calls. */
    public void forgetMemories(Predicate<AiredCall> which) {
        director.guests
                .values()
                .forEach(guest -> guest.memories =
                        guest.memories.stream().filter(which.negate()).toList());
    }

    /** Drops the speculative reply, because the mode or what may be said has changed. */
    public void reconsider() {
        conversation.reconsider();
    }

    private OnAirPersona seat(Persona persona, Instant since) {
        OnAirPersona guest = new OnAirPersona(persona, since);
        director.guests.put(guest.leg(), guest);
        if (persona.regular()) {
            memories.of(
                    persona,
                    calls -> guest.memories = calls.stream()
                            .filter(call -> !call.showId().equals(log.showId()))
                            .toList());
        }
        return guest;
    }

    private void open(OnAirPersona guest) {
        if (seated(guest) && !guest.opened && conversation.activityOf(guest.leg()) == PersonaLeg.Activity.LISTENING) {
            conversation.say(director.opening(guest));
        }
    }

    private void leaveIfAsked(OnAirPersona guest) {
        if (guest.leaving && seated(guest)) {
            leave(guest);
        }
    }

    private void leave(OnAirPersona guest) {
        director.guests.remove(guest.leg());
        conversation.silence(guest.leg());
        publisher.remove(PersonaLeg.keyOf(guest.leg()));
        summariser.ended(new AiredCall(
                UUID.randomUUID().toString(),
                guest.leg(),
                log.showId(),
                guest.name(),
                true,
                "",
                guest.since,
                loop.instant(),
                personas.background(guest.persona).about(),
                null));
    }

    private boolean seated(OnAirPersona guest) {
        return guest.equals(director.guests.get(guest.leg()));
    }

    private void queue(SpeechCue cue) {
        if (!conversation.say(cue)) {
            throw Problem.conflict(Conversation.MOST_WAITING + " lines are waiting to be said already.");
        }
    }

    private OnAirPersona ableToAnswer(OnAirPersona guest) {
        if (!director.hasModel()) {
            throw Problem.unavailable(LlmAvailabilityCheck.HOW_TO_ADD);
        }
        return unmuted(guest);
    }

    private static OnAirPersona unmuted(OnAirPersona guest) {
        if (guest.muted) {
            throw Problem.conflict(guest.name() + " is muted.");
        }
        return guest;
    }

    private OnAirPersona guest(@Nullable String key) {
        Optional<OnAirPersona> guest = key == null
                ? director.guests.values().stream().reduce((earlier, later) -> later)
                : Optional.ofNullable(director.guests.get(personas.get(key).leg()));
        return guest.orElseThrow(
                () -> Problem.badRequest(key == null ? "No AI caller is on air." : "That AI caller is not on air."));
    }
}
