import { Cell } from "../studio/cell";
import { messageOf } from "../studio/http";
import type { Severity } from "../studio/types";

const SHOWN_MS = 7000;
const MOST = 3;

export const toasts = new Cell<readonly { severity: Severity; message: string }[]>([]);

/** Says something once. What stays wrong is an alert. */
export function toast(severity: Severity, message: string): void {
  const added = { severity, message };
  toasts.set([...toasts.get().filter((shown) => shown.message !== message), added].slice(-MOST));
  setTimeout(() => toasts.set(toasts.get().filter((shown) => shown !== added)), SHOWN_MS);
}

export function toastFailure(failure: unknown): void {
  toast("error", messageOf(failure));
}
