import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { solve } from "../../solver";
import { Slider } from "../../ui";
import { Bars, Controls, fixed, Panels, RATE, usePlan, useSolved } from "../kit";
import { MISSION, POLICY_NAMES } from "./scenarios";

const COUNTS = [2, 5, 10, 20, 50, 100];

export function League(): JSX.Element {
  const [notch, setNotch] = useState(2);
  const cities = COUNTS[notch] ?? 1;
  const plan = usePlan(MISSION, "hybrid").value?.plan;
  const { value: scores, stale } = useSolved(
    plan ? cities : null,
    async (signal) => plan && solve("comparePolicies", [MISSION, plan, "urban", cities, 1], { signal }),
  );
  const bars = Object.values(POLICY_NAMES).map((label, index) => ({
    label,
    value: scores?.[index]?.min_rate,
    note: `± ${fixed(scores?.[index]?.standard_error, 3)}`,
    tone: "blue" as const,
  }));
  return (
    <>
      <Panels stale={stale}>
        <Bars title={`Mean least rate, ± its standard error (${RATE})`} most={1.3} decimals={3} bars={bars} />
      </Panels>
      <Controls>
        <Slider
          label="Cities flown"
          min={0}
          max={COUNTS.length - 1}
          value={notch}
          onChange={setNotch}
          format={() => String(cities)}
        />
      </Controls>
    </>
  );
}
