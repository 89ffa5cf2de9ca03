import { useState } from "react";
import { count, when, words } from "../studio/format";
import { api } from "../studio/http";
import { Button } from "../ui/Button";
import { Dialog, Opener } from "../ui/Dialog";
import type { Body, Field } from "../ui/fields";
import { Form } from "../ui/Form";
import { type Imported, ImportOutcome, Private, Upload } from "../ui/parts";
import { Table } from "../ui/Table";

interface Conflict {
  row?: number;
  field: string;
  kept: string;
  given: string;
}

interface ImportedPeople extends Imported {
  known: number;
  conflicts: Conflict[];
  first_expires_at?: string;
}

export function AddPerson({ fields }: { fields: Field[] }) {
  return (
    <Opener text="Add" heading="Add a person">
      {(close) => <AddForm fields={fields} close={close} />}
    </Opener>
  );
}

function AddForm({ fields, close }: { fields: Field[]; close: () => void }) {
  const [known, setKnown] = useState<{ person: Body; conflicts: Conflict[] }>();
  async function add(person: Body) {
    const answer = await api.post<{ known: boolean; conflicts: Conflict[] }>("/api/people", person);
    if (answer.known) setKnown({ person, conflicts: answer.conflicts });
    else close();
  }
  if (!known) return <Form fields={fields} save={add} />;
  return (
    <>
      <p>That number was known already. Empty fields were filled in, and your notes went under the earlier ones.</p>
      <Conflicts
        conflicts={known.conflicts}
        overwrite={() => api.post("/api/people?overwrite=true", known.person).then(close)}
      />
    </>
  );
}

export function ImportPeople() {
  const [last, setLast] = useState<{ file: File; result: ImportedPeople }>();
  const send = async (file: File, query = "") =>
    setLast({ file, result: await api.post<ImportedPeople>(`/api/people/import${query}`, file) });
  return (
    <>
      <Upload text="Import CSV" accept=".csv,.tsv,.txt" send={send} />
      {last && (
        <Dialog title={`${count(last.result.imported, "row")} imported`} onClose={() => setLast(undefined)}>
          {last.result.first_expires_at && (
            <p className="notice warning">
              Imported people are kept as long as callers from their region, so the first expire on{" "}
              {when(last.result.first_expires_at)} unless they call or are edited. The console warns you a week ahead.
            </p>
          )}
          {last.result.known > 0 && (
            <p>
              {last.result.known} of them were known. Empty fields were filled in, and notes added under the earlier
              ones.
            </p>
          )}
          <Conflicts conflicts={last.result.conflicts} overwrite={() => send(last.file, "?overwrite=true")} />
          <ImportOutcome result={last.result} />
        </Dialog>
      )}
    </>
  );
}

function Conflicts({ conflicts, overwrite }: { conflicts: Conflict[]; overwrite: () => unknown }) {
  if (conflicts.length === 0) return null;
  return (
    <>
      <Table
        rows={conflicts}
        id={({ row, field }) => `${row}/${field}`}
        empty=""
        columns={{
          Differs: ({ row, field }) => (row ? `Row ${row}, ${field}` : words(field)),
          Kept: ({ kept }) => <Private text={kept} />,
          "Not used": ({ given }) => <Private text={given} />,
        }}
      />
      {conflicts.some(({ field }) => field !== "notes") && (
        <div>
          <Button run={overwrite}>Use the new names and places</Button>
        </div>
      )}
    </>
  );
}
