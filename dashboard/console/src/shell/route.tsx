import type { ComponentType } from "react";
import { Cell, useCell } from "../studio/cell";

const read = () => location.hash.replace(/^#\/?/, "").split("/");
const route = new Cell(read());
addEventListener("hashchange", () => route.set(read()));

/** The parts of the address after `#/`. Pages change without a load, so the host's audio goes on. */
export function useRoute(): (string | undefined)[] {
  return useCell(route);
}

export const slug = (title: string) => title.toLowerCase().replaceAll(" ", "-");

export function Tabs(props: { label: string; under: string; titles: string[]; current?: string }) {
  return (
    <nav className="tabs" aria-label={props.label}>
      {props.titles.map((title) => (
        <a key={title} href={props.under + slug(title)} aria-current={title === props.current ? "page" : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}

/** The entry that an address names, or else the first. */
export function pick<T>(pages: Record<string, T>, part: string | undefined): [string, T] | [] {
  const entries = Object.entries(pages);
  return entries.find(([title]) => slug(title) === part) ?? entries[0] ?? [];
}

/** A page that is made of several. */
export function Subpages({ pages }: { pages: Record<string, ComponentType> }) {
  const [page = "", part] = useRoute();
  const [title, Subpage] = pick(pages, part);
  return (
    <div className="page">
      <Tabs label="Parts of this page" under={`#/${page}/`} titles={Object.keys(pages)} current={title} />
      {Subpage && <Subpage />}
    </div>
  );
}
