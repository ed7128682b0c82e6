import type { JSX } from "preact";
import { nodeName, store } from "../../state";
import { formatNumber, nodeColor } from "../../ui";

/** Each node's rate: as the method estimated it, and as the checker found it flown. */
export function NodeRates(): JSX.Element {
  const scenario = store.settled.value;
  const result = store.result.value;
  const plan = result?.scenario.nodes.length === scenario.nodes.length ? result.plan : undefined;
  const [flown, estimated] = [(store.flight.value?.plan ?? plan)?.report?.rates ?? [], plan?.estimated_rates ?? []];
  const longest = Math.max(Number.MIN_VALUE, ...flown, ...estimated);
  const share = (rate = 0): string => `${(100 * Math.max(0, rate)) / longest}%`;
  const stale = store.outdated.value || (result?.scenario !== scenario && !result?.warm);
  return (
    <section class="panel-block" aria-label="Rate of each node">
      <div class="rates" data-stale={stale}>
        <table>
          <thead>
            <tr>
              <th scope="col" colSpan={2}>
                Rate in bit/s/Hz
              </th>
              <th scope="col">Estimate</th>
              <th scope="col">Flown</th>
            </tr>
          </thead>
          <tbody>
            {scenario.nodes.map((_, index) => {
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
                      <span style={{ width: share(flown[index]) }} />
                      {estimated[index] !== undefined && <i style={{ left: share(estimated[index]) }} />}
                    </div>
                  </td>
                  <td class="muted">{formatNumber(estimated[index])}</td>
                  <td>{formatNumber(flown[index])}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </section>
  );
}
