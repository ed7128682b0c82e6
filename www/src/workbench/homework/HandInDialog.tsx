import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { handInHref, handInOf } from "../../homework/links";
import type { Plan } from "../../solver";
import { Dialog, Field, fileName, Notice } from "../../ui";
import { Sendable } from "./parts";

/** Takes the student's name, and gives the link and the file. `warning` says why the flight would not pass. */
export function HandInDialog(props: { plan: Plan; warning?: string; onClose: () => void }): JSX.Element {
  const [name, setName] = useState("");
  const handIn = useMemo(() => handInOf(name, props.plan), [name, props.plan]);
  return (
    <Dialog title="Hand in" onClose={props.onClose}>
      <div class="homework">
        {props.warning && <Notice tone="warning">{props.warning}</Notice>}
        <Field label="Your name" hint="Nothing is sent from here. Give the link or the file to your lecturer.">
          {(attributes) => (
            <div class="ui-input">
              <input
                {...attributes}
                type="text"
                autofocus
                maxLength={200}
                value={name}
                onInput={(event) => setName(event.currentTarget.value)}
              />
            </div>
          )}
        </Field>
        {handIn.name && (
          <Sendable
            label="Link to hand in"
            href={handInHref(handIn)}
            file={fileName(name, "hand-in.json")}
            content={handIn}
          />
        )}
      </div>
    </Dialog>
  );
}
