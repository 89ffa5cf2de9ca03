import { useState } from "react";
import { when, words } from "../studio/format";
import { useStates } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Field } from "../ui/fields";
import { Form, FormOpener } from "../ui/Form";
import { Delete, Load, Private, Secret, Section, SettingsForm } from "../ui/parts";
import { RowsEditor } from "../ui/RowsEditor";
import { Table } from "../ui/Table";

const DAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

const WAITING: Field[] = [
  { name: "hold_feed", label: "Callers on hold hear", type: "select", options: ["hold_music", "programme"] },
  { name: "max_queue_size", label: "Most callers waiting", type: "number" },
  {
    name: "max_wait_seconds",
    label: "Longest wait, seconds",
    type: "number",
    hint: "Then voicemail is offered. 0 for never.",
  },
  { name: "max_screening", label: "Most screened at once", type: "number" },
  { name: "screener", label: "AI screener", type: "switch", hint: "Fills in each card off air." },
  { name: "waiting_room", label: "Waiting room", type: "switch", hint: "Those on hold talk to each other." },
  { name: "voicemail", label: "Offer voicemail", type: "switch" },
  { name: "callbacks", label: "Offer a callback", type: "switch" },
  { name: "apology_text", label: "Text an apology", type: "switch", hint: "Once, to those who did not get through." },
];

const DIALLING: Field[] = [
  { name: "country", label: "The studio’s country", hint: "Such as US, for numbers in national form." },
  { name: "time_zone", label: "Time zone", hint: "Such as America/Chicago." },
  { name: "daily_call_cap", label: "Most outbound calls a day", type: "number" },
  { name: "allowed_countries", label: "Countries that may be dialled", type: "list", hint: "One code a line." },
];

/** The fields that say who answers, under a prefix of the body. */
function useAnswerFields(): (label: string, prefix?: string) => Field[] {
  const agents = useStates("agent_listed");
  return (label, prefix = "") => [
    {
      name: `${prefix}mode`,
      label,
      type: "select",
      options: [
        ["show", "The show"],
        ["agent", "An agent"],
        ["closed", "Nobody: closed"],
      ],
    },
    {
      name: `${prefix}agent_id`,
      label: "Agent",
      type: "select",
      options: [["", "None"], ...agents.map(({ id, name }) => [id, name] as const)],
    },
  ];
}

export function LineRules() {
  const answer = useAnswerFields();
  return (
    <>
      <Section title="Who answers">
        <SettingsForm
          url="/api/lines"
          method="post"
          fields={[
            ...answer("The number is answered by"),
            { name: "max_concurrency", label: "Most calls with agents at once", type: "number" },
          ]}
        />
      </Section>
      <Section title="While callers wait">
        <SettingsForm url="/api/lines" method="post" fields={WAITING} />
      </Section>
      <Schedule />
      <Section title="Place and dialling">
        <SettingsForm url="/api/lines" method="post" fields={DIALLING} />
      </Section>
    </>
  );
}

interface Slot {
  days: string[];
  from: string;
  to: string;
  mode: string;
}

function Schedule() {
  const answer = useAnswerFields();
  return (
    <Section title="Weekly schedule" about="Times are in the studio’s time zone.">
      <Load<{ slots: Slot[] }> url="/api/lines/schedule">
        {(schedule, reload) => {
          const save = (change: object) => api.put("/api/lines/schedule", { ...schedule, ...change }).then(reload);
          return (
            <>
              <Form
                fields={[
                  { name: "enabled", label: "Follow the schedule", type: "switch" },
                  ...answer("Outside the slots", "otherwise."),
                ]}
                values={schedule}
                save={save}
              />
              <RowsEditor
                thing="slot"
                rows={schedule.slots}
                fields={[
                  { name: "days", label: "Days", type: "checks", options: DAYS },
                  { name: "from", label: "From", type: "time", required: true },
                  { name: "to", label: "To", type: "time", required: true },
                  ...answer("Answered by"),
                ]}
                columns={{
                  Days: (slot) => slot.days.map((day) => words(day).slice(0, 3)).join(", "),
                  Hours: (slot) => `${slot.from} to ${slot.to}`,
                  "Answered by": (slot) => words(slot.mode),
                }}
                save={(slots) => save({ slots })}
              />
            </>
          );
        }}
      </Load>
    </Section>
  );
}

export interface CallIn {
  url?: string;
  invitations: { id: string; name: string; expires_at: string }[];
}

export function CallInPage() {
  const [link, setLink] = useState<string>();
  const invite = async (guest: object) =>
    setLink((await api.post<{ url: string }>("/api/call-in/invitations", guest)).url);
  const fields: Field[] = [
    { name: "name", label: "Name", required: true },
    { name: "hours", label: "Good for, hours", type: "number" },
  ];
  return (
    <Section
      title="Calling in from a browser"
      tools={
        <FormOpener
          text="Invite a caller"
          heading="Invite a caller"
          action="Create"
          fields={fields}
          values={{ hours: 168 }}
          save={invite}
        />
      }
    >
      <SettingsForm
        url="/api/call-in"
        method="post"
        fields={[
          {
            name: "access",
            label: "Open to",
            type: "select",
            options: [
              ["invitation", "Those with an invitation"],
              ["public", "Everyone"],
            ],
          },
        ]}
      />
      <Load<CallIn> url="/api/call-in">
        {({ url, invitations }) => (
          <>
            {url && (
              <p>
                The page is at{" "}
                <a href={url} target="_blank" rel="noreferrer">
                  {url}
                </a>
                .
              </p>
            )}
            <Table
              rows={invitations}
              id={(invitation) => invitation.id}
              columns={{ Invited: (invitation) => invitation.name, Until: (invitation) => when(invitation.expires_at) }}
              actions={(invitation) => <Delete text="Revoke" url={path`/api/call-in/invitations/${invitation.id}`} />}
              empty="No caller has an invitation."
            />
          </>
        )}
      </Load>
      {link && <Secret title="Call-in link" value={link} onClose={() => setLink(undefined)} />}
    </Section>
  );
}

export function PhoneHosts() {
  const fields: Field[] = [
    { name: "name", label: "Name", required: true },
    { name: "phone", label: "Number", required: true },
    { name: "pin", label: "PIN", type: "secret", required: true, hint: "4 to 12 digits." },
    { name: "on_air", label: "Their calls go on air", type: "switch" },
  ];
  return (
    <Section
      title="Hosts by phone"
      about="They dial the studio’s number, enter their PIN and get the next caller. # ends that call and takes another."
      tools={
        <FormOpener
          text="Add a host"
          heading="Add a host by phone"
          fields={fields}
          save={(host) => api.post("/api/phone-hosts", host)}
        />
      }
    >
      <Load<{ hosts: { id: string; name: string; phone: string; on_air: boolean }[] }> url="/api/phone-hosts">
        {({ hosts }) => (
          <Table
            rows={hosts}
            id={(host) => host.id}
            columns={{
              Name: (host) => host.name,
              Number: (host) => <Private text={host.phone} />,
              Calls: (host) => (host.on_air ? "On air" : "Off air"),
            }}
            actions={(host) => <Delete text="Remove" url={path`/api/phone-hosts/${host.id}`} />}
            empty="No number may dial in as a host."
          />
        )}
      </Load>
    </Section>
  );
}
