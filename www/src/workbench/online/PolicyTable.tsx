import type { JSX } from "preact";
import type { Flight, Policy, PolicyScore } from "../../solver";
import { sentence } from "../../state/sentence";
import { Button, formatNumber } from "../../ui";
import { rateOf } from "./remarks";

export const POLICY_NAMES: Record<Policy, [title: string, about: string]> = {
  none: ["None", "keeps to the plan"],
  acs: ["ACS", "adapts who talks"],
  ja: ["JA", "adapts speed too"],
  clairvoyant: ["Clairvoyant", "knows the city"],
};

interface Props {
  flights: readonly Flight[];
  /** The means over `cities` cities, once they are known. */
  scores: readonly PolicyScore[] | undefined;
  cities: number;
  value: Policy;
  onChange: (policy: Policy) => void;
  /** Absent once the means have been asked for. */
  onAverage?: () => void;
}

/** Each policy's least rate as flown, and the choice of the one to watch. */
export function PolicyTable({ flights, scores, cities, value, onChange, onAverage }: Props): JSX.Element {
  const best = Math.max(...flights.map(rateOf), Number.MIN_VALUE);
  return (
    <table class="online-policies">
      <thead>
        <tr>
          <th scope="col">Least rate, bit/s/Hz</th>
          <th scope="col">This city</th>
          <th scope="col">
            {onAverage ? (
              <Button small onClick={onAverage}>
                Fly {cities} cities
              </Button>
            ) : (
              `Mean of ${cities}`
            )}
          </th>
        </tr>
      </thead>
      <tbody>
        {flights.map((flight) => {
          const [title, about] = POLICY_NAMES[flight.policy];
          const score = scores?.find(({ policy }) => policy === flight.policy);
          const violation = flight.plan.report?.violations[0];
          return (
            <tr key={flight.policy} data-policy={flight.policy}>
              <th scope="row">
                <label>
                  <input
                    type="radio"
                    name="policy"
                    checked={flight.policy === value}
                    onChange={() => onChange(flight.policy)}
                  />
                  {title} <span class="muted">{about}</span>
                </label>
              </th>
              <td title={violation && sentence(violation.message)}>
                <span class="online-bar" style={{ width: `${(100 * rateOf(flight)) / best}%` }} />
                {formatNumber(rateOf(flight))}
                {violation && <span class="online-broken"> not valid</span>}
              </td>
              <td>{score ? `${formatNumber(score.min_rate)} ± ${formatNumber(score.standard_error, 2)}` : "–"}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
