import type { Line } from "../studio/types";

const WAITING = new Set<Line["state"]>(["ringing", "screening", "holding", "talkback"]);

export interface Board {
  onAir: Line[];
  /** In the order that Next follows. */
  waiting: Line[];
  /** With an agent, at voicemail, or a helper on the phone. */
  elsewhere: Line[];
  /** Whom Next would take. */
  next?: Line;
}

export function isWaiting(line: Line): boolean {
  const forTheShow = (line.role === "caller" || line.role === "guest") && !line.assignment;
  return forTheShow && WAITING.has(line.state) && line.path.feed !== "peer";
}

export function boardOf(lines: readonly Line[]): Board {
  const live = lines.filter((line) => line.state !== "ended").sort((a, b) => a.order - b.order);
  const waiting = live.filter(isWaiting);
  const ready = waiting.filter((line) => line.connected && line.consent !== "refused");
  return {
    onAir: live
      .filter((line) => line.state === "on_air")
      .sort((a, b) => Date.parse(a.state_since) - Date.parse(b.state_since)),
    waiting,
    elsewhere: live.filter((line) => line.state !== "on_air" && !isWaiting(line)),
    next: ready[0],
  };
}

/** A line's state in words, and the class that gives it a colour. */
export function lookOf(line: Line): { label: string; look: string } {
  if (line.pending) return { label: line.pending, look: "private" };
  if (line.state === "on_air") return { label: "On air", look: "on-air" };
  if (line.state === "talkback") return { label: "Talkback", look: "private" };
  if (line.path.bus === "cue") return { label: "In cue", look: "private" };
  if (line.role === "phone_host") return { label: "Host by phone", look: "private" };
  if (line.role === "transfer") return { label: "Transfer", look: "with-ai" };
  if (line.path.feed === "peer") return { label: "Off air", look: "private" };
  if (line.assignment && line.state === "holding") return { label: "Waits for an agent", look: "with-ai" };
  switch (line.state) {
    case "ringing":
      return { label: line.direction === "outbound" ? "Dialling" : "Ringing", look: "" };
    case "screening":
      return { label: "With screener", look: "with-ai" };
    case "with_agent":
      return { label: "With agent", look: "with-ai" };
    case "voicemail":
      return { label: "Voicemail", look: "" };
    default:
      return { label: line.hold, look: line.hold };
  }
}
