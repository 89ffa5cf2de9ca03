import { expect, test } from "vitest";
import { keyOf } from "./keys";

test.each([
  ["N", "KeyN", false, "N"],
  ["d", "KeyD", true, "Shift+D"],
  ["!", "Digit1", true, "Shift+1"],
  ["&", "Digit1", false, "1"],
  ["/", "Digit7", true, "/"],
  ["ArrowUp", "ArrowUp", true, "Shift+↑"],
  ["ArrowUp", "Numpad8", false, "↑"],
])("%s on %s with shift %s is %s", (key, code, shiftKey, name) => expect(keyOf({ key, code, shiftKey })).toBe(name));
