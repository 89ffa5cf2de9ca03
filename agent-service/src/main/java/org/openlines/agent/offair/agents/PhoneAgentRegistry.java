package org.openlines.agent.offair.agents;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Futures;
import org.openlines.service.Problem;

/** The agents, read from memory so that a call is answered while PostgreSQL is down. Safe from any thread. */
public final class PhoneAgentRegistry {
    private static final int MOST = 200;

    private final Consumer<PhoneAgent> store;
    private final Consumer<String> erase;
    private final Publisher publisher;
    private final Map<String, PhoneAgent> all = new ConcurrentHashMap<>();

    public PhoneAgentRegistry(JsonTable<PhoneAgent> table, Publisher publisher, StateView state) {
        this(table.newest(MOST), table::saveNow, table::delete, publisher, state);
    }

    PhoneAgentRegistry(
            List<PhoneAgent> stored,
            Consumer<PhoneAgent> store,
            Consumer<String> erase,
            Publisher publisher,
            StateView state) {
        this.store = store;
        this.erase = erase;
        this.publisher = publisher;
        stored.forEach(agent -> all.put(agent.id(), agent));
        List<AgentState.AgentListed> listed = state.all(AgentState.AgentListed.class);
        listed.stream().filter(entry -> !all.containsKey(entry.id())).forEach(gone -> publisher.remove(gone.key()));
        all.values().stream()
                .map(PhoneAgentRegistry::listing)
                .filter(entry -> !listed.contains(entry))
                .forEach(publisher::publish);
    }

    public Optional<PhoneAgent> find(String id) {
        return Optional.ofNullable(all.get(id));
    }

    public PhoneAgent get(String id) {
        return find(id).orElseThrow(() -> Problem.notFound("There is no such agent. GET /api/agents lists them."));
    }

    List<PhoneAgent> list() {
        return all.values().stream()
                .sorted(Comparator.comparing(PhoneAgent::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    /** Blocks until it is stored and the other services can know of it. */
    synchronized PhoneAgent save(Supplier<PhoneAgent> make) {
        PhoneAgent agent = make.get();
        if (all.size() >= MOST && !all.containsKey(agent.id())) {
            throw Problem.conflict("There are " + MOST + " agents already. Delete one first.");
        }
        store.accept(agent);
        all.put(agent.id(), agent);
        Futures.await(publisher.submit(listing(agent)).completeOnTimeout(null, 2, TimeUnit.SECONDS));
        return agent;
    }

    synchronized void delete(String id) {
        erase.accept(get(id).id());
        all.remove(id);
        publisher.remove(AgentState.AgentListed.keyOf(id));
    }

    private static AgentState.AgentListed listing(PhoneAgent agent) {
        return new AgentState.AgentListed(agent.id(), agent.name(), agent.address(), agent.speech());
    }
}
