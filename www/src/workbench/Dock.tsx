import type { JSX } from "preact";

export function Dock({ details }: { details: boolean }): JSX.Element {
  return <section class="dock" aria-label="Timeline" data-details={details} />;
}
