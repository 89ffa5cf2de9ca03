import { useDeferredValue, useState } from "react";
import { Subpages } from "../shell/route";
import { when } from "../studio/format";
import { useRole } from "../studio/hooks";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { Delete, ImportCsv, Load, Pager, Private, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";
import { AddPerson, ImportPeople } from "./AddPeople";
import { Erase } from "./Erase";
import { History } from "./History";
import { AuditLog, Privacy } from "./Privacy";

const PAGE = 50;
const PHONE: Field = { name: "phone", label: "Number", required: true };
const DETAILS: Field[] = [
  { name: "name", label: "Name" },
  { name: "place", label: "Place" },
  { name: "notes", label: "Notes", type: "area" },
];

interface Person {
  id: string;
  phone: string;
  name?: string;
  place?: string;
  notes?: string;
  legal_hold: boolean;

  calls: number;
  last_call_at?: string;
  expires_at?: string;
}

const HOST_PAGES = { Callers, Blocked, Privacy, "Audit log": AuditLog };

export function PeoplePage() {
  return <Subpages pages={useRole() === "host" ? HOST_PAGES : { Callers }} />;
}

function Callers() {
  const host = useRole() === "host";
  const [typed, setTyped] = useState("");
  const [offset, setOffset] = useState(0);
  const query = useDeferredValue(typed);
  const tools = (
    <>
      <input
        type="search"
        aria-label="Find a name or number"
        placeholder="Find a name or number"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setOffset(0);
        }}
      />
      {host && <ImportPeople />} {host && <AddPerson fields={[PHONE, ...DETAILS]} />}
    </>
  );
  return (
    <Section title="Callers" tools={tools}>
      <Load<{ people: Person[] }> url={path`/api/people?q=${query}&limit=${PAGE}&offset=${offset}`}>
        {({ people }) => (
          <>
            <Table
              rows={people}
              id={(person) => person.id}
              columns={{
                Name: (person) => (
                  <>
                    {person.name ?? <span className="quiet">No name</span>}{" "}
                    {person.legal_hold && <Tag look="caution">Legal hold</Tag>}
                  </>
                ),
                Number: (person) => <Private text={person.phone} />,
                Place: (person) => person.place,
                Calls: (person) => person.calls,
                "Last call": (person) => when(person.last_call_at),
                Expires: (person) => when(person.expires_at),
              }}
              actions={(person) => (
                <>
                  <History personId={person.id} />
                  {host && <PersonTools person={person} />}
                </>
              )}
              empty={
                query
                  ? "Nobody matches."
                  : "Callers are listed here after their first call. You can also import a CSV file with a phone column."
              }
            />
            <Pager offset={offset} shown={people.length} size={PAGE} go={setOffset} />
          </>
        )}
      </Load>
    </Section>
  );
}

function PersonTools({ person }: { person: Person }) {
  const url = path`/api/people/${person.id}`;
  return (
    <>
      <FormOpener
        partial
        text="Edit"
        heading="Edit a person"
        fields={DETAILS}
        values={person}
        save={(details) => api.patch(url, details)}
      />
      <Button pressed={person.legal_hold} run={() => api.post(`${url}/legal-hold`, { held: !person.legal_hold })}>
        Legal hold
      </Button>
      <a className="button" href={`${url}/export`} download>
        Export
      </a>
      <Erase personId={person.id} name={person.name ?? "this person"} />
    </>
  );
}

function Blocked() {
  return (
    <>
      <NumberList
        list="blocked"
        title="Blocked numbers"
        about="Calls from these numbers, and from these browsers, are refused."
      />
      <NumberList
        list="do_not_call"
        title="Do not call"
        about="The studio never dials these. “Stop calling” to an agent adds a number."
      />
    </>
  );
}

interface Listed {
  id: string;
  phone?: string;
  reason?: string;
  added_at: string;
}

function NumberList({ list, title, about }: { list: string; title: string; about: string }) {
  const [offset, setOffset] = useState(0);
  const tools = (
    <>
      <ImportCsv url={path`/api/blocklist/import?list=${list}`} />
      <FormOpener
        text="Add"
        heading={title}
        fields={[PHONE, { name: "reason", label: "Reason" }]}
        save={(entry) => api.post("/api/blocklist", { ...entry, list })}
      />
    </>
  );
  return (
    <Section title={title} about={about} tools={tools}>
      <Load<{ numbers: Listed[] }> url={path`/api/blocklist?list=${list}&limit=${PAGE}&offset=${offset}`}>
        {({ numbers }) => (
          <>
            <Table
              rows={numbers}
              id={(entry) => entry.id}
              columns={{
                Number: (entry) => <Private text={entry.phone ?? "An erased person"} />,
                Reason: (entry) => entry.reason,
                Added: (entry) => when(entry.added_at),
              }}
              actions={(entry) => <Delete text="Remove" url={path`/api/blocklist/${entry.id}`} />}
              empty="The list is empty. Add a number, or import a CSV file."
            />
            <Pager offset={offset} shown={numbers.length} size={PAGE} go={setOffset} />
          </>
        )}
      </Load>
    </Section>
  );
}
