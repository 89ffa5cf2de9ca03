package org.openlines.tts.piper;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.openlines.tts.speech.SynthesisPriority;

/** A lock that is granted to the waiter with the highest priority, and among equals to the first. */
final class PriorityLock {
    private record Ticket(SynthesisPriority priority, long number) {}

    private final PriorityQueue<Ticket> waiting =
            new PriorityQueue<>(Comparator.comparing(Ticket::priority).thenComparingLong(Ticket::number));
    private long tickets;
    private boolean taken;

    synchronized void acquire(SynthesisPriority priority) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Ticket ticket = new Ticket(priority, tickets++);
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

    synchronized void release() {
        taken = false;
        notifyAll();
    }
}
