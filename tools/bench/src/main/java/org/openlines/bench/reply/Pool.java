package org.openlines.bench.reply;

import java.util.List;
import org.openlines.bench.Usage;

/** Several processes of one side, which take the calls in turn. */
record Pool(String name, List<Side> members) implements Side {
    @Override
    public Line dial(Speech speech, int seat) {
        return members.get(seat % members.size()).dial(speech, seat);
    }

    @Override
    public Usage usage() {
        return new Usage(
                members.stream().flatMap(one -> one.usage().parents().stream()).toList());
    }
}
