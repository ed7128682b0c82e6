import "./Field.css";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

export interface FieldProps {
  label: ComponentChildren;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
  error?: string;
  disabled?: boolean;
  /** The control's `name` attribute. */
  name?: string;
  class?: string;
}

/** The attributes that tie a control to its label and note. */
export interface ControlAttributes {
  id: string;
  name: string | undefined;
  disabled: boolean | undefined;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

interface Props extends FieldProps {
  /** Shown at the far end of the label's line. */
  aside?: ComponentChildren;
  children: (attributes: ControlAttributes) => ComponentChildren;
}

/** A label above a control, with a hint or an error below. */
export function Field(props: Props): JSX.Element {
  const { label, hideLabel, hint, error, disabled, name, aside, children } = props;
  const id = useId();
  const note = error ?? hint;
  const noteId = note ? `${id}-note` : undefined;
  return (
    <div class={`ui-field ${props.class ?? ""}`}>
      <div class={hideLabel ? "visually-hidden" : "ui-field-head"}>
        <label for={id}>{label}</label>
        {aside}
      </div>
      {children({ id, name, disabled, "aria-invalid": Boolean(error), "aria-describedby": noteId })}
      {note && (
        <div id={noteId} class={error ? "ui-field-error" : "ui-field-hint"} role={error ? "alert" : undefined}>
          {note}
        </div>
      )}
    </div>
  );
}
