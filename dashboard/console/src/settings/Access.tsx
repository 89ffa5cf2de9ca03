import { useState } from "react";
import { when, words } from "../studio/format";
import { api, path } from "../studio/http";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { Delete, Load, Secret, Section } from "../ui/parts";
import { Table } from "../ui/Table";

interface Granted {
  id: string;
  name: string;
  role: string;
  created_at: string;
}

const FIELDS: Field[] = [
  { name: "name", label: "Name", required: true },
  { name: "role", label: "Role", type: "select", options: ["producer", "viewer", "host"] },
];

export function Access() {
  return (
    <>
      <Grants
        kind="invitations"
        title="Invitations"
        about="A producer screens, talks back and orders the queue, and cannot air or drop a caller on air. A viewer only watches, and sees no numbers. An invited host is a co-host, with a microphone of their own."
        add="Invite"
      />
      <Grants
        kind="tokens"
        title="API tokens"
        about="For scripts and a Stream Deck: send one as Authorization: Bearer."
        add="New token"
      />
    </>
  );
}

function Grants({
  kind,
  title,
  about,
  add,
}: {
  kind: "invitations" | "tokens";
  title: string;
  about: string;
  add: string;
}) {
  const [secret, setSecret] = useState<string>();
  async function issue(grant: object) {
    const { token, link } = await api.post<{ token: string; link: string }>(`/api/${kind}`, grant);
    setSecret(kind === "tokens" ? token : location.origin + link);
  }
  return (
    <Section
      title={title}
      about={about}
      tools={<FormOpener text={add} heading={add} action="Create" fields={FIELDS} values={{}} save={issue} />}
    >
      <Load<Record<typeof kind, Granted[]>> url={`/api/${kind}`}>
        {(listing) => (
          <Table
            rows={listing[kind]}
            id={(grant) => grant.id}
            columns={{
              Name: (grant) => grant.name,
              Role: (grant) => words(grant.role),
              Made: (grant) => when(grant.created_at),
            }}
            actions={(grant) => <Delete text="Revoke" url={path`/api/${kind}/${grant.id}`} />}
            empty={`None yet. Choose “${add}”.`}
          />
        )}
      </Load>
      {secret && (
        <Secret
          title={kind === "tokens" ? "Token" : "Invitation link"}
          value={secret}
          onClose={() => setSecret(undefined)}
        />
      )}
    </Section>
  );
}
