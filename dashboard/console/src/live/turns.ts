import type { Turn } from "../studio/types";

/** The live screen holds no more, however long the show. The rest is under Shows. */
export const SHOWN = 150;

/** In the order spoken, which is not the order heard of. A stored turn wins, as it may have been corrected. */
export function mergeTurns(stored: readonly Turn[], heard: readonly Turn[]): Turn[] {
  const byId = new Map([...heard, ...stored].map((turn) => [turn.id, turn]));
  return [...byId.values()].sort((a, b) => a.start - b.start).slice(-SHOWN);
}

const VOICES = 5;

/** A class for each role, in order of first appearance, so that callers who follow each other never share one. */
export class VoiceColours {
  private readonly callers = new Map<string, string>();

  of(role: string): string {
    if (role.startsWith("ai_caller:")) return "voice-ai";
    if (!role.startsWith("real_caller:")) return "";
    const colour = this.callers.get(role) ?? `voice-${this.callers.size % VOICES}`;
    this.callers.set(role, colour);
    return colour;
  }
}
