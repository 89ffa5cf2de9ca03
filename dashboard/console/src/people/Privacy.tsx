import { useState } from "react";
import { count, when, words } from "../studio/format";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";

import type { Field } from "../ui/fields";
import { Load, Pager, Section } from "../ui/parts";
import { RowsEditor } from "../ui/RowsEditor";
import { Table } from "../ui/Table";
import { type Receipt, statusOf } from "./Erase";

interface Region {
  region: string;
  consent_needed: boolean;
  retention_days: number;
}

interface Policy {
  regions: Region[];
  expiring: { within_days: number; calls: number; voicemail: number; people: number; first_at?: string };
  statement: string;
}

const REGION_FIELDS: Field[] = [
  {
    name: "region",
    label: "Region",
    required: true,
    hint: "EU, a country such as CA for Canada, or a state or province such as US-CA or CA-ON.",
  },
  { name: "retention_days", label: "Days kept", type: "number", required: true },
  { name: "consent_needed", label: "Ask for consent", type: "switch", hint: "Otherwise callers only hear a notice." },
];

export function Privacy() {
  return (
    <>
      <Load<Policy> url="/api/privacy">
        {({ regions, expiring, statement }) => (
          <>
            <Section
              title="What will expire"
              about={statement}
              tools={
                <Button look="danger" confirm="Remove what is overdue?" run={() => api.post("/api/privacy/expire")}>
                  Apply now
                </Button>
              }
            >
              <p>
                In the next {count(expiring.within_days, "day")}: {count(expiring.calls, "call")},{" "}
                {count(expiring.voicemail, "voicemail")} and {expiring.people} of the people whom you added or imported
                {expiring.first_at && `, the first on ${when(expiring.first_at)}`}.
              </p>
            </Section>
            <Section
              title="Consent and retention by region"
              about="A caller whose region is unknown or not listed gets the strictest rule."
            >
              <RowsEditor
                thing="region"
                rows={regions}
                fields={REGION_FIELDS}
                columns={{
                  Region: (row) => row.region,
                  Callers: (row) => (row.consent_needed ? "are asked for consent" : "hear a notice"),
                  "Kept for": (row) => count(row.retention_days, "day"),
                }}
                save={(changed) => api.put("/api/privacy/regions", { regions: changed })}
              />
            </Section>
          </>
        )}
      </Load>
      <Section title="Erasure receipts">
        <Load<{ erasures: Receipt[] }> url="/api/privacy/erasures">
          {({ erasures }) => (
            <Table
              rows={erasures}
              id={(receipt) => receipt.id}
              columns={{
                Asked: (receipt) => when(receipt.requested_at),
                Erased: (receipt) => receipt.erased && words(receipt.erased),
                Status: statusOf,
                Removed: (receipt) =>
                  Object.values(receipt.services)
                    .flatMap(Object.entries<number>)
                    .filter(([, amount]) => amount > 0)
                    .map(([what, amount]) => `${words(what)}: ${amount}`)
                    .join(", "),
                Remains: (receipt) => [...receipt.remains, receipt.note].join(" "),
              }}
              actions={(receipt) => (
                <a className="button" href={path`/api/privacy/erasures/${receipt.id}`} download="receipt.json">
                  Receipt
                </a>
              )}
              empty="Nobody has been erased. Erase a person under Callers."
            />
          )}
        </Load>
      </Section>
    </>
  );
}

interface Entry {
  id: number;
  at: string;
  actor: string;
  action: string;
  detail?: string;
}

const PAGE = 100;

export function AuditLog() {
  const [offset, setOffset] = useState(0);
  return (
    <Section
      title="Audit log"
      about="Sign-ins, dumps, exports and erasures. Entries cannot be changed, and hold no erased detail."
    >
      <Load<{ entries: Entry[] }> url={path`/api/audit?limit=${PAGE}&offset=${offset}`}>
        {({ entries }) => (
          <>
            <Table
              rows={entries}
              id={(entry) => entry.id}
              columns={{
                When: (entry) => when(entry.at),
                Who: (entry) => entry.actor,
                What: (entry) => words(entry.action),
                Detail: (entry) => entry.detail,
              }}
              empty="Nothing has been logged yet."
            />
            <Pager offset={offset} shown={entries.length} size={PAGE} go={setOffset} />
          </>
        )}
      </Load>
    </Section>
  );
}
