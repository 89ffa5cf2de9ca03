import { Cell } from "./cell";
import type { Events, States } from "./types";

export interface Message {
  type: string;
  key?: string;
  time?: string;
  data?: unknown;
}

/** The studio's state as the event socket tells it, and its events as they pass. */
export class Mirror {
  private readonly states = new Map<string, Message>();
  private readonly byType = new Map<string, Cell<readonly unknown[]>>();
  private readonly listeners = new Map<string, Set<(data: never) => void>>();

  all<T extends keyof States>(type: T): Cell<readonly States[T][]> {
    return this.cell(type) as Cell<readonly States[T][]>;
  }

  on<T extends keyof Events>(type: T, listener: (data: Events[T]) => void): () => void {
    const listeners = this.listeners.get(type) ?? new Set();
    this.listeners.set(type, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  apply(message: Message): void {
    if (message.type === "snapshot") {
      this.states.clear();
      for (const state of (message.data as { states: Required<Message>[] }).states) this.states.set(state.key, state);
      for (const type of this.byType.keys()) this.publish(type);
    } else if (message.key !== undefined) {
      const type = message.type === "removed" ? this.states.get(message.key)?.type : message.type;
      if (message.type === "removed") this.states.delete(message.key);
      else this.states.set(message.key, message);
      if (type) this.publish(type);
    }
    for (const listener of this.listeners.get(message.type) ?? []) listener(message.data as never);
  }

  /** Shows a change ahead of the server. The result takes it back, unless the server has spoken meanwhile. */
  assume(key: string, change: object): () => void {
    const real = this.states.get(key);
    if (!real) return () => undefined;
    const assumed = { ...real, data: { ...(real.data as object), ...change } };
    this.apply(assumed);
    return () => {
      if (this.states.get(key) === assumed) this.apply(real);
    };
  }

  private cell(type: string): Cell<readonly unknown[]> {
    const cell = this.byType.get(type) ?? new Cell<readonly unknown[]>(this.ofType(type));
    this.byType.set(type, cell);
    return cell;
  }

  private publish(type: string): void {
    this.byType.get(type)?.set(this.ofType(type));
  }

  private ofType(type: string): unknown[] {
    return [...this.states.values()].filter((state) => state.type === type).map((state) => state.data);
  }
}
