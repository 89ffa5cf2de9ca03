import { memo, type ReactNode, useEffect, useId, useLayoutEffect, useRef } from "react";
import { createPortal } from "react-dom";
import { Cell, useCell } from "../studio/cell";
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

interface Opened {
  id: string;
  heading: string;
  content: (close: () => void) => ReactNode;
}

/** Kept apart from their buttons, so that a dialog and its text stay when its caller hangs up or its row goes. */
const opened = new Cell<readonly Opened[]>([]);

/** Shows what every {@link Opener} has opened. */
export function OpenDialogs() {
  return useCell(opened).map((each) => <OpenDialog key={each.id} {...each} />);
}

/** A dialog may hold an opener of its own, whose changes must not draw this one again. */
const OpenDialog = memo(function OpenDialog({ id, heading, content }: Opened) {
  const close = () => opened.set(opened.get().filter((each) => each.id !== id));
  return (
    <Dialog title={heading} onClose={close}>
      {content(close)}
    </Dialog>
  );
});

type OpenerProps = Omit<Parameters<typeof Button>[0], "run" | "children"> & {
  text: ReactNode;
  heading: string;
  children: Opened["content"];
};

/** A button that opens a dialog. What is in it exists, and asks the studio for things, only while it is open. */
export function Opener({ text, heading, children, ...button }: OpenerProps) {
  const id = useId();
  const isOpen = (each: Opened) => each.id === id;
  useLayoutEffect(() => {
    const all = opened.get();
    const shown = all.find((each) => each.id === id);
    if (shown && (shown.heading !== heading || shown.content !== children))
      opened.set(all.map((each) => (each === shown ? { id, heading, content: children } : each)));
  }, [id, heading, children]);
  const open = () => opened.get().some(isOpen) || opened.set([...opened.get(), { id, heading, content: children }]);
  return (
    <Button {...button} run={open}>
      {text}
    </Button>
  );
}
