package org.openlines.queue.blocklist;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.openlines.queue.calllog.CallerNumbers;

/** An agent's report that someone has asked not to be called again. */
@Path("/internal")
public class DoNotCallResource {
    private final NumberLists lists;
    private final CallerNumbers numbers;

    DoNotCallResource(NumberLists lists, CallerNumbers numbers) {
        this.lists = lists;
        this.numbers = numbers;
    }

    @POST
    @Path("calls/{sid}/do-not-call")
    public void doNotCall(@RestPath String sid) {
        lists.add(
                NumberLists.Kind.DO_NOT_CALL,
                List.of(new NumberLists.Addition(numbers.of(sid), "Asked an agent to stop calling")));
    }
}
