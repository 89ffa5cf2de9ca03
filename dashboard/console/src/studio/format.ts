/** `4:07`, or `1:04:07` from an hour on. */
export function clock(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  const two = (value: number) => String(value).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`}:${two(whole % 60)}`;
}

export function when(time: string | undefined): string {
  return time ? new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "";
}

export function secondsBetween(from: string, until: string): number {
  return (Date.parse(until) - Date.parse(from)) / 1000;
}

/** `on_air` as `On air`. */
export function words(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

export function dollars(amount: number | undefined): string {
  return amount === undefined ? "" : `$${amount.toFixed(amount > 0 && amount < 0.1 ? 4 : 2)}`;
}

export function count(amount: number, thing: string): string {
  return `${amount} ${thing}${amount === 1 ? "" : "s"}`;
}

/** Hides all but the last two digits of whatever looks like a phone number, also inside other text. */
export function maskNumbers(text: string): string {
  return text.replace(/\+?\(?\d(?:[ ().-]{0,2}\d){6,}/g, (number) => `•••• ${number.replace(/\D/g, "").slice(-2)}`);
}

/** A co-host has the host's role, and is told apart by the leg. */
export function speakerOf({ role, leg }: { role: string; leg: string }): string {
  return /^cohost-(.+)/.exec(leg)?.[1] ?? /:(.+)/s.exec(role)?.[1] ?? words(role);
}
