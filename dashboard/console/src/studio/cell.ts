import { useSyncExternalStore } from "react";

/** One value outside React, so that a change renders only what shows it. */
export class Cell<T> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: T) {}

  readonly get = (): T => this.value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(value: T): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }
}

export function useCell<T>(cell: Cell<T>): T {
  return useSyncExternalStore(cell.subscribe, cell.get);
}

/** A choice that this browser remembers. */
export function remembered<T>(name: string, initial: T, storage: Storage = localStorage): Cell<T> {
  const stored = storage.getItem(name);
  const cell = new Cell(stored === null ? initial : (JSON.parse(stored) as T));
  cell.subscribe(() => storage.setItem(name, JSON.stringify(cell.get())));
  return cell;
}
