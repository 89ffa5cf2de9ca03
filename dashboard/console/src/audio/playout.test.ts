import { expect, test } from "vitest";
import { FRAME_SAMPLES, Playout } from "./playout";

const frame = (level: number) => new Int16Array(FRAME_SAMPLES).fill(level * 32768);

/** One frame in and one out for each 20 ms. Gives the first sample of each that was played. */
function run(playout: Playout, frames: number, level: number): number[] {
  const out = new Float32Array(FRAME_SAMPLES);
  return Array.from({ length: frames }, () => {
    playout.push(frame(level));
    playout.pull(out);
    return out[0] ?? NaN;
  });
}

test("a steady return plays without a gap once the cushion is there", () => {
  expect(run(new Playout(), 500, 0.5)).toEqual([0, ...Array<number>(499).fill(0.5)]);
});

test("the delay that a stall leaves is gone within three seconds, even under speech", () => {
  const playout = new Playout();
  run(playout, 10, 0.5);
  for (let late = 0; late < 15; late++) playout.push(frame(0.5));
  run(playout, 150, 0.5);
  expect(playout.depth).toBeLessThanOrEqual(2 * FRAME_SAMPLES);
});

test("a little surplus waits for a quiet moment", () => {
  const playout = new Playout();
  for (let early = 0; early < 4; early++) playout.push(frame(0.5));
  run(playout, 200, 0.5);
  expect(playout.depth).toBe(4 * FRAME_SAMPLES);
  run(playout, 20, 0);
  expect(playout.depth).toBe(2 * FRAME_SAMPLES);
});

test("a flood is not stored", () => {
  const playout = new Playout();
  for (let flood = 0; flood < 1000; flood++) playout.push(frame(0.5));
  expect(playout.depth).toBeLessThanOrEqual(25 * FRAME_SAMPLES);
});
