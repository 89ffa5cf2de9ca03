import { useState } from "react";
import { TurnWords } from "../live/TurnWords";
import { useRoute } from "../shell/route";
import { clock, secondsBetween, speakerOf, when } from "../studio/format";
import { useRole } from "../studio/hooks";
import { path } from "../studio/http";
import type { Show, Turn } from "../studio/types";
import { Form } from "../ui/Form";
import { Delete, Load, Pager, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";
import { ShowPage } from "./ShowPage";

const PAGE = 50;

export function ShowsPage() {
  const [, showId, seconds] = useRoute();
  return (
    <div className="page">
      {showId ? (
        <Load<Show> url={`/api/shows/${showId}`}>{(show) => <ShowPage show={show} from={Number(seconds) || 0} />}</Load>
      ) : (
        <>
          <Search />
          <ShowList />
        </>
      )}
    </div>
  );
}

function ShowList() {
  const host = useRole() === "host";
  const [offset, setOffset] = useState(0);
  return (
    <Section title="Shows">
      <Load<{ shows: (Show & { calls: number; aired_calls: number })[] }>
        url={path`/api/shows?limit=${PAGE}&offset=${offset}`}
      >
        {({ shows }) => (
          <>
            <Table
              rows={shows}
              id={(show) => show.id}
              columns={{
                Show: (show) => <a href={path`#/shows/${show.id}`}>{show.name}</a>,
                Began: (show) => when(show.started_at),
                Length: (show) =>
                  show.ended_at ? clock(secondsBetween(show.started_at, show.ended_at)) : <Tag look="good">Now</Tag>,
                "Calls on air": (show) => `${show.aired_calls} of ${show.calls}`,
              }}
              actions={(show) => host && show.ended_at && <Delete url={path`/api/shows/${show.id}`} />}
              empty="The first show begins when the studio starts."
            />
            <Pager offset={offset} shown={shows.length} size={PAGE} go={setOffset} />
          </>
        )}
      </Load>
    </Section>
  );
}

function Search() {
  const [query, setQuery] = useState("");
  const [offset, setOffset] = useState(0);
  return (
    <Section title="Search every show">
      <Form
        fields={[{ name: "q", label: "Words or a name" }]}
        values={{ q: query }}
        action="Search"
        save={({ q = "" }) => {
          setQuery(q as string);
          setOffset(0);
        }}
      />
      {query && (
        <Load<{ results: (Turn & { show_id: string; at: string })[] }>
          url={path`/api/search?q=${query}&offset=${offset}`}
        >
          {({ results }) => (
            <>
              <Table
                rows={results}
                id={(turn) => turn.id}
                columns={{
                  Where: (turn) => <a href={path`#/shows/${turn.show_id}/${turn.start}`}>{when(turn.at)}</a>,
                  Who: (turn) => speakerOf(turn),
                  Said: (turn) => <TurnWords turn={turn} />,
                }}
                empty="Nobody said that on air. Try fewer words."
              />
              <Pager offset={offset} shown={results.length} size={PAGE} go={setOffset} />
            </>
          )}
        </Load>
      )}
    </Section>
  );
}
