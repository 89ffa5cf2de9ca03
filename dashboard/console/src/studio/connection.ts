import { Cell } from "./cell";
import { api, Problem, socketUrl } from "./http";
import { type Message, Mirror } from "./mirror";
import type { Me } from "./types";

const RETRY_MS = 700;
/** The server sends a heartbeat every 3 s. A dead connection can otherwise look open for minutes. */
const SILENCE_MS = 10_000;

export const mirror = new Mirror();
export const link = new Cell<"connecting" | "up" | "lost" | "signed_out">("connecting");
export const me = new Cell<Me | undefined>(undefined);

let clockOffsetMs = 0;

/** The time on the studio's clock, on which two consoles agree. */
export function studioNow(): number {
  return Date.now() + clockOffsetMs;
}

/** Stays connected until the user is signed out. A browser does not say why a socket was refused, so it asks first. */
export async function connect(): Promise<void> {
  for (;;) {
    try {
      me.set(await api.get<Me>("/api/users/me"));
      await listen();
    } catch (failure) {
      if (failure instanceof Problem && failure.status === 401) return link.set("signed_out");
    }
    link.set("lost");
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

function listen(): Promise<void> {
  return new Promise((ended) => {
    const socket = new WebSocket(socketUrl("/api/events"));
    const end = () => {
      clearTimeout(watchdog);
      socket.onmessage = socket.onclose = null;
      socket.close();
      ended();
    };
    let watchdog = setTimeout(end, SILENCE_MS);
    socket.onclose = end;
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(end, SILENCE_MS);
      const message = JSON.parse(data) as Message;
      if (message.time && (message.type === "snapshot" || message.type === "heartbeat")) {
        clockOffsetMs = Date.parse(message.time) - Date.now();
      }
      mirror.apply(message);
      if (message.type === "snapshot") link.set("up");
    };
  });
}
