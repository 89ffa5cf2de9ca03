import { expect, test } from "vitest";
import { clock, maskNumbers, speakerOf } from "./format";
import { path } from "./http";

test.each([
  [-3, "0:00"],
  [59.9, "0:59"],
  [3599, "59:59"],
  [14_407, "4:00:07"],
])("%d seconds read %s", (seconds, text) => expect(clock(seconds)).toBe(text));

test.each([
  ["+12125550147", "•••• 47"],
  ["ring (212) 555-0147 after 9", "ring •••• 47 after 9"],
  ["sip:+442079460018@pbx", "sip:•••• 18@pbx"],
  ["born in 1984, paid 250", "born in 1984, paid 250"],
])("%s is masked as %s", (text, masked) => expect(maskNumbers(text)).toBe(masked));

test("speakers are named from their role, and co-hosts from their leg", () => {
  expect(speakerOf({ role: "real_caller:Dr: No", leg: "CA1" })).toBe("Dr: No");
  expect(speakerOf({ role: "host", leg: "host" })).toBe("Host");
  expect(speakerOf({ role: "host", leg: "cohost-Zoë" })).toBe("Zoë");
});

test("a value cannot leave its place in a path", () => {
  expect(path`/api/media/music/${"a/b?c#d"}/play`).toBe("/api/media/music/a%2Fb%3Fc%23d/play");
});
