import { expect, test } from "vitest";
import { Mirror } from "./mirror";

const line = (sid: string, state: string) => ({ type: "line", key: `line/${sid}`, data: { call_sid: sid, state } });

test("a snapshot after a lost connection replaces what was known", () => {
  const mirror = new Mirror();
  const lines = mirror.all("line");
  mirror.apply(line("gone", "holding"));
  mirror.apply({ type: "snapshot", data: { states: [line("new", "on_air")] } });
  expect(lines.get()).toEqual([{ call_sid: "new", state: "on_air" }]);
  mirror.apply({ type: "removed", key: "line/new" });
  expect(lines.get()).toEqual([]);
});

test("a change to one type leaves the others as they were, so that nothing else renders", () => {
  const mirror = new Mirror();
  const alerts = mirror.all("alert").get();
  mirror.apply(line("a", "holding"));
  expect(mirror.all("alert").get()).toBe(alerts);
});

test("an assumed change is taken back only if the studio has said nothing since", () => {
  const mirror = new Mirror();
  mirror.apply(line("a", "holding"));
  mirror.assume("line/a", { pending: "Going on air…" })();
  expect(mirror.all("line").get()).toEqual([{ call_sid: "a", state: "holding" }]);

  const takeBack = mirror.assume("line/a", { pending: "Going on air…" });
  mirror.apply(line("a", "ended"));
  takeBack();
  expect(mirror.all("line").get()).toEqual([{ call_sid: "a", state: "ended" }]);
});
