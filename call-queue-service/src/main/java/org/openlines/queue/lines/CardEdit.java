package org.openlines.queue.lines;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.board.CallerCard;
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
        fields.optionalText("name", edit.name, Texts.NAME);
        fields.optionalText("place", edit.place, Texts.NAME);
        fields.optionalText("topic", edit.topic, Texts.TOPIC);
        fields.optionalText("notes", edit.notes, Texts.NOTES);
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

    /** All but the name, which {@link org.openlines.queue.flow.Renames} changes. */
    public void applyTo(CallerCard card) {
        card.place = typed(card, "place", place, card.place);
        card.topic = typed(card, "topic", topic, card.topic);
        card.notes = after(notes, card.notes);
    }

    private static @Nullable String typed(
            CallerCard card, String field, @Nullable String typed, @Nullable String before) {
        String value = after(typed, before);
        if (!Objects.equals(value, before)) {
            card.typed.add(field);
        }
        return value;
    }
}
