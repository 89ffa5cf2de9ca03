import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { Button } from "./Button";

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

export function Dialog({ title, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("input:not([type=range]), textarea, select")?.focus();
  }, []);
  return createPortal(
    <dialog
      ref={dialog}
      aria-labelledby={heading}
      onClose={(event) => {
        event.stopPropagation();
        onClose();
      }}
    >
      <header>
        <h2 id={heading}>{title}</h2>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </header>
      {children}
    </dialog>,
    document.body,
  );
}

type OpenerProps = Omit<Parameters<typeof Button>[0], "run" | "children"> & {
  text: ReactNode;
  heading: string;
  children: (close: () => void) => ReactNode;
};

/** A button that opens a dialog. What is in it exists, and asks the studio for things, only while it is open. */
export function Opener({ text, heading, children, ...button }: OpenerProps) {
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <Button {...button} run={() => setOpen(true)}>
        {text}
      </Button>
      {open && (
        <Dialog title={heading} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
