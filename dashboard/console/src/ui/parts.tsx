import { type ReactNode, useRef, useState } from "react";
import { remembered, useCell } from "../studio/cell";
import { clock, count, maskNumbers } from "../studio/format";
import { useNow, useResource } from "../studio/hooks";
import { api } from "../studio/http";
import { Button } from "./Button";
import { Dialog } from "./Dialog";
import type { Field } from "./fields";
import { Form } from "./Form";
import { Table } from "./Table";
import { toastFailure } from "./toasts";

export function Section(props: { title: string; about?: ReactNode; tools?: ReactNode; children?: ReactNode }) {
  return (
    <section className="section" aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        <div className="row">{props.tools}</div>
      </header>
      {props.about && <p className="about">{props.about}</p>}
      {props.children}
    </section>
  );
}

/** Shows what `GET url` answers and keeps it current. While its service is down, the last answer stays. */
export function Load<T>({ url, children }: { url: string; children: (data: T, reload: () => void) => ReactNode }) {
  const { data, error, reload } = useResource<T>(url);
  return (
    <>
      {error && (
        <p role="alert" className="fault">
          {error}
        </p>
      )}
      {data === undefined ? !error && <p className="empty">Loading…</p> : children(data, reload)}
    </>
  );
}

/** Settings that are read from one address and changed at the same one, a field at a time. */
export function SettingsForm(props: { url: string; method: "post" | "put" | "patch"; fields: Field[] }) {
  return (
    <Load<object> url={props.url}>
      {(values, reload) => (
        <Form
          partial
          fields={props.fields}
          values={values}
          save={(body) => api[props.method](props.url, body).then(reload)}
        />
      )}
    </Load>
  );
}

export function Delete({ url, text = "Delete", then }: { url: string; text?: string; then?: () => void }) {
  return (
    <Button look="danger" confirm={`${text}?`} run={() => api.delete(url).then(then)}>
      {text}
    </Button>
  );
}

export const masked = remembered("mask-numbers", false);

/** Text that is or may hold a phone number, hidden while the host is on camera. */
export function Private({ text = "" }: { text?: string }) {
  return useCell(masked) ? maskNumbers(text) : text;
}

export function Elapsed({ since }: { since: string }) {
  return <time>{clock((useNow() - Date.parse(since)) / 1000)}</time>;
}

export function Remaining({ until }: { until: string }) {
  return <time>{clock((Date.parse(until) - useNow()) / 1000)}</time>;
}

export function Tag({ look = "", children }: { look?: string; children: ReactNode }) {
  return <span className={`tag ${look}`}>{children}</span>;
}

/** A link or token that the studio shows once. */
export function Secret({ title, value, onClose }: { title: string; value: string; onClose: () => void }) {
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="about">Copy it now: it is not shown again.</p>
      <div className="row">
        <input readOnly className="grow" aria-label={title} value={value} onFocus={({ target }) => target.select()} />
        <Button run={() => navigator.clipboard.writeText(value)}>Copy</Button>
      </div>
    </Dialog>
  );
}

/** Sends each chosen file in turn. One that is refused does not stop the others. */
export function Upload(props: { text: string; accept: string; send: (file: File) => Promise<unknown> }) {
  const input = useRef<HTMLInputElement>(null);
  const [sending, setSending] = useState<string>();
  async function sendAll(chosen: HTMLInputElement) {
    for (const file of [...(chosen.files ?? [])]) {
      setSending(file.name);
      await props.send(file).catch(toastFailure);
    }
    setSending(undefined);
    chosen.value = "";
  }
  return (
    <>
      <Button disabled={!!sending} run={() => input.current?.click()}>
        {sending ? `Sending ${sending}…` : props.text}
      </Button>
      <input ref={input} hidden multiple type="file" accept={props.accept} onChange={(e) => void sendAll(e.target)} />
    </>
  );
}

export interface Imported {
  imported: number;
  note?: string;
  refused: { row: number; cause: string }[];
}

export function ImportCsv({ url }: { url: string }) {
  const [result, setResult] = useState<Imported>();
  return (
    <>
      <Upload
        text="Import CSV"
        accept=".csv,.tsv,.txt"
        send={(file) => api.post<Imported>(url, file).then(setResult)}
      />
      {result && (
        <Dialog title={`${count(result.imported, "row")} imported`} onClose={() => setResult(undefined)}>
          <ImportOutcome result={result} />{" "}
        </Dialog>
      )}{" "}
    </>
  );
}

export function ImportOutcome({ result }: { result: Imported }) {
  return (
    <>
      {result.note && <p className="notice">{result.note}</p>}
      <Table
        rows={result.refused}
        id={(refusal) => refusal.row}
        columns={{ Row: (refusal) => refusal.row, "Refused because": (refusal) => refusal.cause }}
        empty="No row was refused."
      />
    </>
  );
}

/** One line of text that is sent with Enter. It stays in the box if the studio refuses it. */
export function Prompt(props: {
  label: string;
  hotkey?: string;
  send: (text: string) => unknown;
  children?: ReactNode;
}) {
  const [text, setText] = useState("");
  async function submit() {
    setText("");
    try {
      await props.send(text);
    } catch (failure) {
      setText((since) => since || text);
      toastFailure(failure);
    }
  }
  return (
    <form
      className="prompt"
      onSubmit={(event) => {
        event.preventDefault();
        if (text.trim()) void submit();
      }}
    >
      <input
        className="grow"
        aria-label={props.label}
        aria-keyshortcuts={props.hotkey}
        placeholder={props.hotkey ? `${props.label}  ( ${props.hotkey} )` : props.label}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {props.children}
    </form>
  );
}

/** A list that the studio gives a page at a time. */
export function Pager({
  offset,
  shown,
  size,
  go,
}: {
  offset: number;
  shown: number;
  size: number;
  go: (offset: number) => void;
}) {
  if (offset === 0 && shown < size) return null;
  return (
    <div className="row">
      <Button disabled={offset === 0} run={() => go(offset - size)}>
        Previous
      </Button>
      <Button disabled={shown < size} run={() => go(offset + size)}>
        More
      </Button>
    </div>
  );
}
