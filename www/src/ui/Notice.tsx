import "./Notice.css";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";

export type Tone = "info" | "success" | "warning" | "error";

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

export interface NoticeProps {
  tone?: Tone;
  /** Buttons at the far end. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** A message in the flow of the page. */
export function Notice({ tone = "info", actions, children }: NoticeProps): JSX.Element {
  const Icon = ICONS[tone];
  return (
    <div class={`ui-notice ui-notice-${tone}`} role={tone === "error" ? "alert" : "status"}>
      <Icon aria-hidden="true" />
      <div class="ui-notice-text">{children}</div>
      {actions}
    </div>
  );
}

export function Spinner({ label }: { label: string }): JSX.Element {
  return <span class="ui-spinner" role="progressbar" aria-label={label} />;
}
