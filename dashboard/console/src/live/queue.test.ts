import { expect, test } from "vitest";
import type { Line, Turn } from "../studio/types";
import { boardOf } from "./queue";
import { mergeTurns, SHOWN } from "./turns";

const line = (order: number, rest: Partial<Line> = {}) =>
  ({
    order,
    state: "holding",
    role: "caller",
    hold: "unscreened",
    connected: true,
    path: { feed: "hold_music", bus: "none" },
    ...rest,
  }) as Line;

test("next is the first in the list that can go on air", () => {
  const board = boardOf([
    line(5, { hold: "screened" }),
    line(1),
    line(6, { hold: "priority", assignment: { agent_id: "desk" } }),
    line(4, { hold: "screened" }),
    line(2, { hold: "priority", consent: "refused" }),
    line(3, { hold: "priority", role: "phone_host" }),
    line(0, { hold: "priority", state: "ended" }),
  ]);
  expect(board.next?.order).toBe(1);
  expect(boardOf([line(1, { consent: "refused" }), line(3, { hold: "screened" }), line(2)]).next?.order).toBe(2);
  expect(board.waiting.map(({ order }) => order)).toEqual([1, 2, 4, 5]);
  expect(board.elsewhere.map(({ order }) => order)).toEqual([3, 6]);
});

test("the live transcript is in spoken order, has each turn once, and stays short", () => {
  const turn = (start: number, text = "") => ({ id: `${start}`, start, text }) as Turn;
  expect(mergeTurns([turn(2, "corrected")], [turn(3), turn(2, "heard"), turn(1)])).toEqual([
    turn(1),
    turn(2, "corrected"),
    turn(3),
  ]);
  expect(
    mergeTurns(
      Array.from({ length: 5000 }, (_, start) => turn(start)),
      [],
    ),
  ).toHaveLength(SHOWN);
});
