/** A refusal, with the server's own words for it and for each field at fault. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly errors: Record<string, string> = {},
  ) {
    super(detail);
  }
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}

/** Builds a path whose values are each one segment or one query value, whatever they hold. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

/** A file is sent as it is, any other body as JSON. */
export async function send(method: string, url: string, body?: unknown): Promise<Response> {
  const request: RequestInit = { method };
  if (body !== undefined) {
    request.body = body instanceof Blob ? body : JSON.stringify(body);
    request.headers = { "Content-Type": body instanceof Blob ? "application/octet-stream" : "application/json" };
  }
  const response = await fetch(url, request).catch(() => {
    throw new Problem(0, "The studio does not answer. Check that it is running.");
  });
  if (response.ok) return response;
  const problem = (await response.json().catch(() => ({}))) as { detail?: string; errors?: Record<string, string> };
  throw new Problem(response.status, problem.detail ?? `The studio answered ${response.status}.`, problem.errors);
}

const json =
  (method: string) =>
  async <T = unknown>(url: string, body?: unknown): Promise<T> => {
    const text = await (await send(method, url, body)).text();
    return (text ? JSON.parse(text) : undefined) as T;
  };

export const api = {
  get: json("GET"),
  post: json("POST"),
  put: json("PUT"),
  patch: json("PATCH"),
  delete: json("DELETE"),
};

export function socketUrl(route: string): string {
  return location.origin.replace(/^http/, "ws") + route;
}
