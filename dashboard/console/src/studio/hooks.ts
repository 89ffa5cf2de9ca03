import { useCallback, useEffect, useEffectEvent, useState } from "react";
import { Cell, useCell } from "./cell";
import { me, mirror, studioNow } from "./connection";
import { api, messageOf, Problem } from "./http";
import type { Events, Role, States } from "./types";

const RETRY_MS = 3000;

export function useStates<T extends keyof States>(type: T): readonly States[T][] {
  return useCell(mirror.all(type));
}

/** For a type of which there is only one. */
export function useFact<T extends keyof States>(type: T): States[T] | undefined {
  return useStates(type)[0];
}

export function useStudioEvent<T extends keyof Events>(type: T, listener: (data: Events[T]) => void): void {
  const handle = useEffectEvent(listener);
  useEffect(() => mirror.on(type, (data) => handle(data)), [type]);
}

export function useRole(): Role {
  return useCell(me)?.role ?? "viewer";
}

const second = new Cell(studioNow());
setInterval(() => second.set(studioNow()), 1000);

export function useNow(): number {
  return useCell(second);
}

export interface Resource<T> {
  data?: T;
  error?: string;
  reload: () => void;
}

/** What `GET url` answers, asked again when the studio says it changed, after a reconnection, and while it is down. */
export function useResource<T>(url: string): Resource<T> {
  const [answer, setAnswer] = useState<{ route: string; data?: T; error?: string }>();
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((last) => last + 1), []);
  const route = url.split("?")[0] ?? url;

  useStudioEvent("snapshot", reload);
  useStudioEvent("changed", ({ path }) => {
    if (`${route}/`.startsWith(`${path}/`) || path.startsWith(`${route}/`)) reload();
  });
  useEffect(() => {
    let wanted = true;
    let retry: ReturnType<typeof setTimeout> | undefined;
    api.get<T>(url).then(
      (data) => wanted && setAnswer({ route, data }),
      (failure: unknown) => {
        if (!wanted) return;
        setAnswer((last) => ({
          route,
          data: last?.route === route ? last.data : undefined,
          error: messageOf(failure),
        }));
        if (failure instanceof Problem && (failure.status === 0 || failure.status >= 500)) {
          retry = setTimeout(reload, RETRY_MS);
        }
      },
    );
    return () => {
      wanted = false;
      clearTimeout(retry);
    };
  }, [url, route, round, reload]);

  return answer?.route === route ? { data: answer.data, error: answer.error, reload } : { reload };
}
