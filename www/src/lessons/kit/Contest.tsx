import type { ComponentChildren, JSX } from "preact";
import type { Plan } from "../../solver";
import { usePlan } from "./calls";
import { Duel, type DuelProps } from "./Duel";
import { Parameters } from "./Parameters";
import { Controls, Readout, Readouts, Side } from "./parts";

const percentOf = (part?: number | null, whole?: number | null): number | undefined =>
  part && whole ? (100 * part) / whole : undefined;

const kept = (plan?: Plan): number | undefined => percentOf(plan?.report?.min_rate, plan?.estimate);

/** A `Duel` with its score and its parameters. `children` are its controls. */
export function Contest({ children, ...duel }: DuelProps & { children: ComponentChildren }): JSX.Element {
  const { scenario, naive, aware } = duel;
  const [first, second] = [usePlan(scenario, naive[0]).value?.plan, usePlan(scenario, aware[0]).value?.plan];
  const lead = percentOf(second?.report?.min_rate, first?.report?.min_rate);
  return (
    <>
      <Duel {...duel} />
      <Side>
        <Controls>{children}</Controls>
        <Readouts>
          <Readout label={`${naive[1]}: promise kept`} value={kept(first)} unit="%" decimals={0} tone="orange" />
          <Readout label={`${aware[1]}: promise kept`} value={kept(second)} unit="%" decimals={0} tone="blue" />
          <Readout label={`${aware[1]} leads by`} value={lead && lead - 100} unit="%" decimals={0} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={scenario} />
    </>
  );
}
