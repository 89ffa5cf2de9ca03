package org.openlines.queue.cards;

import org.jspecify.annotations.Nullable;
import org.openlines.queue.call.CallerCard;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;

/** A person's changes to a card. An absent field stays as it is, and an empty one is cleared. */
public record CardEdit(
        @Nullable String name,
        @Nullable String place,
        @Nullable String topic,
        @Nullable String notes) {
    public static final CardEdit NOTHING = new CardEdit(null, null, null, null);

    public static CardEdit checked(@Nullable CardEdit body) {
        CardEdit edit = Fields.body(body);
        Fields fields = new Fields();
        fields.optionalText("name", edit.name, TextLimits.NAME);
        fields.optionalText("place", edit.place, TextLimits.NAME);
        fields.optionalText("topic", edit.topic, TextLimits.TOPIC);
        fields.optionalText("notes", edit.notes, TextLimits.NOTES);
        fields.check();
        return edit;
    }

    /** The field's value after the edit. */
    public static @Nullable String after(@Nullable String typed, @Nullable String before) {
        if (typed == null) {
            return before;
        }
        return typed.isBlank() ? null : typed.strip();
    }

    /** All but the name, which {@code RenameDecisions} changes. */
    public void applyTo(CallerCard card) {
        card.editDetails(after(place, card.place()), after(topic, card.topic()), after(notes, card.notes()));
    }
}
