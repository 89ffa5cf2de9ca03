package org.openlines.tts.piper;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.openlines.tts.speech.Urgency;

/** A lock that goes to the most urgent of those who wait. */
final class Turnstile {
    private record Ticket(Urgency urgency, long number) {}

    private final PriorityQueue<Ticket> waiting =
            new PriorityQueue<>(Comparator.comparing(Ticket::urgency).thenComparingLong(Ticket::number));
    private long tickets;
    private boolean taken;

    synchronized void enter(Urgency urgency) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Ticket ticket = new Ticket(urgency, tickets++);
        waiting.add(ticket);
        try {
            while (taken || !ticket.equals(waiting.peek())) {
                wait();
            }
            taken = true;
        } finally {
            waiting.remove(ticket);
            notifyAll();
        }
    }

    synchronized void leave() {
        taken = false;
        notifyAll();
    }
}
