package org.openlines.bench.reply;

import java.util.List;
import java.util.Locale;
import org.openlines.bench.reply.Timeline.Stretch;
import org.openlines.bench.reply.Timeline.Work;

/** Timelines as an SVG image: one bar each, on one scale, grouped by the kind of speech. */
final class Plot {
    private static final int WIDTH = 860;
    private static final int MARGIN = 20;
    private static final int LEFT = 170;
    private static final int RIGHT = 770;
    private static final int TOP = 66;
    private static final int ROW = 32;
    private static final int BAR = 22;
    private static final int NARROWEST_LABELLED = 28;
    private static final String GREY = "#57606a";

    private record Look(String colour, String label) {}

    private final StringBuilder body = new StringBuilder();
    private final double longest;
    private final int step;

    private Plot(double millis) {
        step = millis <= 1_500 ? 250 : millis <= 4_000 ? 500 : 2_000;
        longest = Math.max(1, Math.ceil(millis / step)) * step;
    }

    static String svg(List<Timeline> timelines) {
        return new Plot(timelines.stream().mapToDouble(Timeline::end).max().orElse(0)).draw(timelines);
    }

    private static Look look(Work work) {
        return switch (work) {
            case HEARING -> new Look("#a6cbe8", "Pause and transcription, until the model is asked");
            case HOSTED_TRANSCRIPTION -> new Look("#2b6ca3", "of which the hosted stand-in");
            case MODEL -> new Look("#c9ced4", "The model stand-in's first token");
            case SPEAKING -> new Look("#f6c791", "More words, the voice, and the way to the carrier");
            case HOSTED_VOICE -> new Look("#c4620a", "of which the hosted stand-in");
        };
    }

    private String draw(List<Timeline> timelines) {
        long groups = timelines.stream().map(Timeline::speech).distinct().count();
        int bottom = TOP + ROW * (int) (groups + timelines.size());
        text(MARGIN, 30, "font-size='16' font-weight='bold'", "Where the time of a reply goes");
        text(
                MARGIN,
                50,
                "fill='" + GREY + "'",
                "Milliseconds from the end of the caller's speech to the first sound, at the carrier's socket. Medians.");
        for (int millis = 0; millis <= longest; millis += step) {
            add(String.format(
                    Locale.ROOT, "<path d='M%.1f %dV%d' stroke='#e4e7eb'/>", x(millis), TOP + ROW - 6, bottom));
            text(x(millis), bottom + 16, "text-anchor='middle' fill='" + GREY + "'", number(millis));
        }
        int y = TOP;
        for (Speech speech : Speech.values()) {
            List<Timeline> group =
                    timelines.stream().filter(one -> one.speech() == speech).toList();
            if (!group.isEmpty()) {
                text(MARGIN, y + 20, "font-weight='bold'", speech == Speech.LOCAL ? "Local speech" : "Hosted speech");
                y += ROW;
            }
            for (Timeline timeline : group) {
                bar(timeline, y);
                y += ROW;
            }
        }
        legend(bottom + 36);
        return String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='Helvetica, Arial, sans-serif' font-size='13' fill='#1f2328'>%n"
                        + "<rect width='100%%' height='100%%' fill='white'/>%n%3$s</svg>%n",
                WIDTH,
                bottom + 110,
                body);
    }

    private void bar(Timeline timeline, int y) {
        text(MARGIN, y + 16, "", timeline.side());
        for (Stretch stretch : timeline.stretches()) {
            double width = Math.max(0, x(stretch.to()) - x(stretch.from()));
            boolean inset = stretch.work() == Work.HOSTED_TRANSCRIPTION || stretch.work() == Work.HOSTED_VOICE;
            box(x(stretch.from()), inset ? y + BAR - 4 : y, width, inset ? 4 : BAR, stretch.work());
            if (!inset && width >= NARROWEST_LABELLED) {
                text(
                        x(stretch.from()) + width / 2,
                        y + 15,
                        "text-anchor='middle' font-size='11'",
                        number(stretch.to() - stretch.from()));
            }
        }
        if (!Double.isNaN(timeline.turnEnd())) {
            pointer(x(timeline.turnEnd()), y - 6);
        }
        String total = timeline.stretches().isEmpty() ? "no reply" : number(timeline.end()) + " ms";
        text(x(timeline.end()) + 8, y + 16, "font-weight='bold'", total);
    }

    private void legend(int y) {
        List<Work> order =
                List.of(Work.HEARING, Work.HOSTED_TRANSCRIPTION, Work.SPEAKING, Work.HOSTED_VOICE, Work.MODEL);
        for (int i = 0; i < order.size(); i++) {
            int x = i % 2 == 0 ? LEFT : LEFT + 370;
            int top = y + 20 * (i / 2);
            box(x, i % 2 == 0 ? top : top + 4, 14, i % 2 == 0 ? 12 : 4, order.get(i));
            text(x + 20, top + 11, "", look(order.get(i)).label());
        }
        pointer(LEFT + 377, y + 42);
        text(LEFT + 390, y + 51, "", "Open Lines judges the turn to be over");
    }

    private void box(double x, int y, double width, int height, Work work) {
        add(String.format(
                Locale.ROOT,
                "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>",
                x,
                y,
                width,
                height,
                look(work).colour()));
    }

    private void pointer(double x, int y) {
        add(String.format(Locale.ROOT, "<path d='M%.1f %dh10l-5 8z'/>", x - 5, y));
    }

    private void text(double x, int y, String attributes, String words) {
        add(String.format(Locale.ROOT, "<text x='%.1f' y='%d' %s>%s</text>", x, y, attributes, words));
    }

    private void add(String element) {
        body.append(element).append('\n');
    }

    private double x(double millis) {
        return LEFT + (RIGHT - LEFT) * Math.max(0, millis) / longest;
    }

    private static String number(double millis) {
        return String.format(Locale.ROOT, "%,.0f", millis);
    }
}
