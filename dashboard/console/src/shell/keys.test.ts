import { expect, test } from "vitest";
import { isDumpAnywhere, keyOf } from "./keys";

test("no key that prints a letter dumps from a text box", () => {
  const d = { key: "D", code: "KeyD", shiftKey: true };
  expect(isDumpAnywhere({ ...d, ctrlKey: false })).toBe(false);
  expect(isDumpAnywhere({ ...d, ctrlKey: true })).toBe(true);
  expect(isDumpAnywhere({ key: "F8", code: "F8", shiftKey: false, ctrlKey: false })).toBe(true);
});

test.each([
  ["N", "KeyN", false, "N"],
  ["d", "KeyD", true, "Shift+D"],
  ["!", "Digit1", true, "Shift+1"],
  ["&", "Digit1", false, "1"],
  ["/", "Digit7", true, "/"],
  ["ArrowUp", "ArrowUp", true, "Shift+↑"],
  ["ArrowUp", "Numpad8", false, "↑"],
])("%s on %s with shift %s is %s", (key, code, shiftKey, name) => expect(keyOf({ key, code, shiftKey })).toBe(name));
