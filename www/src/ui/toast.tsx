import "./overlays.css";
import { signal } from "@preact/signals";
import { X } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "./Button";
import { Notice, type Tone } from "./Notice";

export interface ToastOptions {
  tone?: Tone;
  action?: { label: string; onSelect: () => void };
  /** Keeps it until it is dismissed. Errors always stay. */
  sticky?: boolean;
}

const SHOWN_MS = 6000;
const MOST_SHOWN = 3;
const toasts = signal<(ToastOptions & { message: string })[]>([]);

/** Shows a passing message, in place of any with the same words. */
export function toast(message: string, options: ToastOptions = {}): void {
  const entry = { ...options, message };
  toasts.value = [...toasts.peek().filter((other) => other.message !== message), entry].slice(-MOST_SHOWN);
  if (options.sticky || options.tone === "error") return;
  setTimeout(() => dismiss(entry), options.action ? 2 * SHOWN_MS : SHOWN_MS);
}

function dismiss(entry: ToastOptions): void {
  toasts.value = toasts.peek().filter((other) => other !== entry);
}

/** Where toasts appear. The shell mounts it once. */
export function Toasts(): JSX.Element {
  return (
    <div class="ui-toasts" aria-live="polite">
      {toasts.value.map((entry) => {
        const act = (): void => {
          dismiss(entry);
          entry.action?.onSelect();
        };
        const actions = (
          <>
            {entry.action && (
              <Button small onClick={act}>
                {entry.action.label}
              </Button>
            )}
            <IconButton small icon={X} label="Dismiss" onClick={() => dismiss(entry)} />
          </>
        );
        return (
          <Notice key={entry.message} tone={entry.tone} actions={actions}>
            {entry.message}
          </Notice>
        );
      })}
    </div>
  );
}
