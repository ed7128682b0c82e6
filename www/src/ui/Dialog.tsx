import "./overlays.css";
import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Button";

export interface DialogProps {
  title: string;
  onClose: () => void;
  /** The buttons along the bottom. */
  actions?: ComponentChildren;
  wide?: boolean;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, actions, wide, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog
      ref={dialog}
      class={`ui-dialog ${wide ? "ui-dialog-wide" : ""}`}
      aria-labelledby={titleId}
      onClose={onClose}
      onClick={(event) => event.target === dialog.current && !getSelection()?.toString() && onClose()}
      // The page's shortcuts must not act on what lies behind.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div class="ui-dialog-head">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div class="ui-dialog-body">{children}</div>
      {actions && <div class="ui-dialog-actions">{actions}</div>}
    </dialog>
  );
}
