import type { JSX } from "preact";
import { store } from "../../state";
import { MOST_EFFORT } from "../../state/search";
import { Button, formatPercent } from "../../ui";

/** A smaller gain does not show in the figure. */
const NOTABLE_GAIN = 5e-4;

/**
 * How the search for a better plan stands. A usual search that has gained nothing goes unmentioned, unless `always`.
 */
export function SearchStatus({ always }: { always?: boolean }): JSX.Element | null {
  const search = store.search.value;
  if (!search) return null;
  const { phase, effort } = search;
  const gain = search.gain >= NOTABLE_GAIN && formatPercent(search.gain, 2);
  const action = (label: string, onClick: () => void): JSX.Element => (
    <Button small variant="ghost" onClick={onClick} children={label} />
  );
  if (phase === "finished" && !gain && effort === 1 && !always) return null;
  return (
    <span class="score-search" data-phase={phase} key={phase}>
      {phase === "running" && (gain ? `Still improving: ${gain} so far` : "Looking for a better plan")}
      {phase === "stopped" && (gain ? `Search stopped, ${gain} better` : "Search stopped")}
      {phase === "finished" && (gain ? `Searching gained ${gain}` : "Searching found nothing better")}
      {phase === "running" && action("Stop", store.cancel)}
      {phase === "stopped" && action("Finish it", store.resumeSearch)}
      {phase === "finished" && effort < MOST_EFFORT && action("Search longer", store.searchLonger)}
    </span>
  );
}
