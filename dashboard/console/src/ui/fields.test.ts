import { expect, test } from "vitest";
import { bodyOf, type Field } from "./fields";

const FIELDS: Field[] = [
  { name: "name", label: "Name" },
  { name: "place", label: "Place" },
  { name: "gain", label: "Gain", type: "number" },
  { name: "words", label: "Words", type: "list" },
  { name: "otherwise.mode", label: "Mode", type: "select", options: ["show", "closed"] },
];

test("a partial form sends only what was touched, and emptied text clears", () => {
  expect(bodyOf(FIELDS, { name: "Ann", place: "Oslo" }, { place: "" }, true)).toEqual({ place: "" });
});

test("a whole form leaves blanks out and nests dotted names", () => {
  expect(bodyOf(FIELDS, {}, { gain: " 1,5 ", words: " a \r\n\nb" }, false)).toEqual({
    gain: 1.5,
    words: ["a", "b"],
    otherwise: { mode: "show" },
  });
});

test.each(["six", "1,000"])("%s is refused as a number, by its field's name", (gain) => {
  expect(() => bodyOf(FIELDS, {}, { gain }, true)).toThrow(`Gain: “${gain}”`);
});
