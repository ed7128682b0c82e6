import "./LinkField.css";
import { Check, Copy } from "lucide-preact";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Button, Field } from "../ui";

/** Longer addresses are cut short by some mail and chat programs. */
const SAFE_LENGTH = 2000;

function caution(url: string): string | undefined {
  if (location.protocol === "file:") {
    return "This address names a file on this computer. Elsewhere, put its part from # after the address of any copy.";
  }
  if (url.length <= SAFE_LENGTH) return undefined;
  return `At ${url.length.toLocaleString("en")} characters, some mail and chat programs may cut it short.`;
}

/** An address with a button that copies it. Where the clipboard is closed to the page, it selects the text instead. */
export function LinkField({ url, label = "Link" }: { url: string; label?: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [attempt, setAttempt] = useState<{ url: string; copied: boolean }>();
  const copied = attempt?.url === url ? attempt.copied : undefined;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(url);
      setAttempt({ url, copied: true });
    } catch {
      input.current?.select();
      setAttempt({ url, copied: false });
    }
  }

  return (
    <Field label={label} hint={copied === false ? "It is selected: press Ctrl+C or ⌘C to copy it." : caution(url)}>
      {(attributes) => (
        <div class="share-row">
          <div class="ui-input">
            <input {...attributes} ref={input} readOnly value={url} onFocus={(event) => event.currentTarget.select()} />
          </div>
          <Button
            variant="primary"
            icon={copied ? Check : Copy}
            aria-live="polite"
            autofocus
            onClick={() => void copy()}
          >
            {copied ? "Copied" : "Copy"}
          </Button>
        </div>
      )}
    </Field>
  );
}
