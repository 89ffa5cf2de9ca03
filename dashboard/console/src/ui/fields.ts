export type Option = string | readonly [value: string, label: string];

/**
 * One input of a form. `name` may be a dotted path into the body. `list` is one entry a line,
 * and `numbers` whole numbers with commas between them.
 */
export interface Field {
  name: string;
  label: string;
  type?: "text" | "area" | "secret" | "time" | "number" | "switch" | "select" | "checks" | "list" | "numbers";
  options?: readonly Option[];
  hint?: string;
  required?: boolean;
}

/** What an input holds while it is being edited. */
export type Draft = string | boolean | string[];
export type Body = Record<string, unknown>;

const linesOf = (text: string, separator = /\r?\n/) =>
  text
    .split(separator)
    .map((line) => line.trim())
    .filter(Boolean);

export function draftOf(field: Field, values: object): Draft {
  const value = field.name.split(".").reduce<unknown>((inner, key) => (inner as Body | undefined)?.[key], values);
  switch (field.type) {
    case "switch":
      return value === true;
    case "checks":
      return (value ?? []) as string[];
    case "list":
    case "numbers":
      return ((value ?? []) as string[]).join(field.type === "list" ? "\n" : ", ");
    default: {
      const first = field.options?.[0];
      return String((value as string | number | undefined) ?? (typeof first === "string" ? first : first?.[0]) ?? "");
    }
  }
}

function numberOf(field: Field, text: string): number {
  // A comma is a decimal one, except before three digits, where it could as well part thousands.
  const number = Number(text.replace(/,(?!\d{3}\b)/, "."));
  if (!Number.isFinite(number)) throw new Error(`${field.label}: “${text}” is not a number.`);
  return number;
}

function valueOf(field: Field, draft: Draft): unknown {
  if (typeof draft !== "string") return draft;
  switch (field.type) {
    case "number":
      return draft.trim() === "" ? undefined : numberOf(field, draft);
    case "numbers":
      return linesOf(draft, /[\s,;]+/).map((text) => numberOf(field, text));
    case "list":
      return linesOf(draft);
    default:
      return draft;
  }
}

/**
 * The body that a form sends. Blank text is left out unless the user emptied it, which clears the value.
 *
 * @param onlyEdited leaves out what was not touched, so that a change made meanwhile by someone else stands
 */
export function bodyOf(fields: Field[], values: object, edits: Record<string, Draft>, onlyEdited: boolean): Body {
  const body: Body = {};
  for (const field of fields) {
    const edited = field.name in edits;
    const value = valueOf(field, edits[field.name] ?? draftOf(field, values));
    if (value === undefined || (!edited && (onlyEdited || value === ""))) continue;
    const keys = field.name.split(".");
    const last = keys.pop() ?? "";
    keys.reduce((inner, key) => (inner[key] ??= {}) as Body, body)[last] = value;
  }
  return body;
}
