import type { JSX } from "preact";
import { useQuery } from "../../solver";
import { durationOf, nodeName, store } from "../../state";
import type { Plan, Scenario } from "../../state/types";
import { formatNumber, nodeColor } from "../../ui";

/** More nodes than this do not fit without scrolling, so the worst-served come first. */
const MOST_IN_ORDER = 7;

interface Figures {
  plan?: Plan;
  flown: readonly number[];
  estimated: readonly number[];
}

/** The rates of the plan that the scene shows. There are none while that is about to be replaced. */
function useFigures(scenario: Scenario): Figures {
  const [shown, step, result] = [store.shown.value, store.shownStep.value, store.result.value];
  // Steps stream too fast for the checker to follow, but one that is replayed can be flown.
  const replayed = useQuery(
    "check",
    shown && step && store.replayStep.value !== null ? [shown.scenario, step.plan] : null,
  );
  const plan = step?.plan ?? (store.superseded.value ? undefined : result?.plan);
  if (!plan || (step ? shown : result)?.scenario.nodes.length !== scenario.nodes.length)
    return { flown: [], estimated: [] };
  const isChecked = store.replayStep.value !== null && !replayed.pending && !replayed.error;
  const report = step ? isChecked && replayed.value : (store.flight.value?.plan ?? plan).report;
  return { plan, flown: report ? report.rates : [], estimated: plan.estimated_rates ?? [] };
}

/** Each node's rate or, under a goal of data, its data: as the method estimated it, and as the checker found it flown. */
export function NodeRates(): JSX.Element {
  const scenario = store.settled.value;
  const { plan, flown, estimated } = useFigures(scenario);
  const { mission, radio, nodes } = scenario;
  const hertz = mission.goal === "min_time" && mission.min_data_mbit !== undefined ? radio.bandwidth_hz : undefined;
  const scale = hertz && plan ? (hertz * durationOf(plan)) / 1e6 : 1;
  const figure = (rate?: number): string => formatNumber(rate && rate * scale);
  const longest = Math.max(Number.MIN_VALUE, ...flown, ...estimated);
  const share = (rate = 0): string => `${(100 * Math.max(0, rate)) / longest}%`;
  const served = (index: number): number => (flown[index] ?? estimated[index] ?? 0) / (nodes[index]?.weight ?? 1);
  const isSorted = nodes.length > MOST_IN_ORDER;
  const order = [...nodes.keys()].sort((a, b) => (isSorted ? served(a) - served(b) : 0));
  return (
    <section class="panel-block" aria-label="Rate of each node">
      <div class="rates" data-stale={store.outdated.value}>
        <table>
          <thead>
            <tr>
              <th scope="col" colSpan={2}>
                {isSorted ? `${hertz ? "Mbit" : "bit/s/Hz"}, worst first` : hertz ? "Data in Mbit" : "Rate in bit/s/Hz"}
              </th>
              <th scope="col">Estimate</th>
              <th scope="col">Flown</th>
            </tr>
          </thead>
          <tbody>
            {order.map((index) => {
              const item = `nodes[${index}]`;
              const selected = store.selection.value === item;
              return (
                <tr key={index} style={{ "--node": nodeColor(index) }}>
                  <th scope="row">
                    <button type="button" aria-pressed={selected} onClick={() => store.select(selected ? null : item)}>
                      {nodeName(scenario, index)}
                    </button>
                  </th>
                  <td class="rates-bar">
                    <div>
                      <span style={{ width: share(flown[index] ?? estimated[index]) }} />
                      {estimated[index] !== undefined && <i style={{ left: share(estimated[index]) }} />}
                    </div>
                  </td>
                  <td class="muted">{figure(estimated[index])}</td>
                  <td>{figure(flown[index])}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </section>
  );
}
