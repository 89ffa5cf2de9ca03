import { type ReactNode, useId, useState } from "react";
import { words } from "../studio/format";
import { messageOf, Problem } from "../studio/http";
import { Opener } from "./Dialog";
import { type Body, bodyOf, type Draft, draftOf, type Field, type Option } from "./fields";

interface Props {
  fields: Field[];
  values?: object;
  save: (body: Body) => unknown;
  /** Sends only what the user touched. */
  partial?: boolean;
  /** Keeps what was typed after it is sent. */
  keep?: boolean;
  action?: string;
  children?: ReactNode;
}

/** Follows `values` until a field is touched. A refusal is shown at its field, and loses nothing that was typed. */
export function Form({ fields, values = {}, save, partial = false, keep, action = "Save", children }: Props) {
  const [edits, setEdits] = useState<Record<string, Draft>>({});
  const [stage, setStage] = useState<"editing" | "saving" | "saved">("editing");
  const [failure, setFailure] = useState<unknown>();

  async function submit() {
    if (stage === "saving") return;
    setStage("saving");
    setFailure(undefined);
    try {
      await save(bodyOf(fields, values, edits, partial));
      if (!keep) setEdits({});
      setStage("saved");
    } catch (refusal) {
      setFailure(refusal);
      setStage("editing");
    }
  }

  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        void submit();
      }}
    >
      {fields.map((field) => (
        <Input
          key={field.name}
          field={field}
          draft={edits[field.name] ?? draftOf(field, values)}
          fault={failure instanceof Problem ? failure.errors[field.name] : undefined}
          edit={(draft) => {
            setEdits({ ...edits, [field.name]: draft });
            setStage("editing");
          }}
        />
      ))}
      <div className="row wide">
        <button className="primary" aria-busy={stage === "saving"}>
          {action}
        </button>
        {children}
        <span role="status" className={failure ? "fault" : "good"}>
          {failure ? messageOf(failure) : stage === "saved" && "✓ Done"}
        </span>
      </div>
    </form>
  );
}

/** A button that opens a form, which closes once it is saved. */
export function FormOpener(props: Props & Omit<Parameters<typeof Opener>[0], "children">) {
  const { fields, values, save, partial, action, children, ...opener } = props;
  return (
    <Opener {...opener}>
      {(close) => (
        <Form
          {...{ fields, values, partial, action, children }}
          save={async (body) => {
            await save(body);
            close();
          }}
        />
      )}
    </Opener>
  );
}

const labelled = (option: Option) => (typeof option === "string" ? ([option, words(option)] as const) : option);

export function Options({ of }: { of: readonly Option[] }) {
  return of.map(labelled).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

interface InputProps {
  field: Field;
  draft: Draft;
  fault?: string;
  edit: (draft: Draft) => void;
}

function Input({ field, draft, fault, edit }: InputProps) {
  const id = useId();
  const { type = "text", options = [] } = field;
  const note = (fault ?? field.hint) && (
    <small id={`${id}-note`} className={fault ? "fault" : ""}>
      {fault ? `${field.label} ${fault}.` : field.hint}
    </small>
  );
  const common = { id, "aria-invalid": !!fault, "aria-describedby": note ? `${id}-note` : undefined };

  if (Array.isArray(draft)) {
    return (
      <fieldset className="field wide">
        <legend>{field.label}</legend>
        <div className="row">
          {options.map(labelled).map(([value, label]) => (
            <label key={value} className="switch">
              <input
                type="checkbox"
                checked={draft.includes(value)}
                onChange={({ target }) => edit(target.checked ? [...draft, value] : draft.filter((v) => v !== value))}
              />
              {label}
            </label>
          ))}
        </div>
        {note}
      </fieldset>
    );
  }
  if (typeof draft === "boolean") {
    return (
      <div className="field">
        <label className="switch">
          <input {...common} type="checkbox" checked={draft} onChange={({ target }) => edit(target.checked)} />
          {field.label}
        </label>
        {note}
      </div>
    );
  }
  const text = {
    ...common,
    value: draft,
    required: field.required,
    onChange: ({ target }: { target: { value: string } }) => edit(target.value),
  };
  const tall = type === "area" || type === "list";
  return (
    <div className={tall ? "field wide" : "field"}>
      <label htmlFor={id}>{field.label}</label>
      {tall ? (
        <textarea {...text} rows={3} />
      ) : type === "select" ? (
        <select {...text}>
          <Options of={options.some((option) => labelled(option)[0] === draft) ? options : [...options, draft]} />
        </select>
      ) : (
        <input
          {...text}
          type={type === "secret" ? "password" : type === "time" ? "time" : "text"}
          autoComplete={type === "secret" ? "new-password" : "off"}
        />
      )}
      {note}
    </div>
  );
}
