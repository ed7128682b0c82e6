import "./MethodPicker.css";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { query, type MethodInfo, type Scenario } from "../solver";
import { inWords } from "../state/labels";

export interface Candidate extends MethodInfo {
  /** Why it cannot plan the scenario, if another method can. */
  refusal?: string;
}

async function candidatesFor(scenario: Scenario): Promise<Candidate[]> {
  const [methods, problems] = await Promise.all([query("methods"), query("validate", scenario)]);
  if (problems.length > 0) return methods;
  const refusalOf = async (id: string) => {
    const [problem] = await query("supports", scenario, id);
    return problem && inWords(problem.message, scenario);
  };
  return Promise.all(methods.map(async (method) => ({ ...method, refusal: await refusalOf(method.id) })));
}

/** Every method, and whether it covers `scenario`. */
export function useCandidates(scenario: Scenario | undefined): Candidate[] {
  const [candidates, setCandidates] = useState<Candidate[]>([]);
  useEffect(() => {
    let wanted = true;
    // If the solver is down, whatever is run next says so.
    const asked = scenario && candidatesFor(scenario).catch(() => undefined);
    void asked?.then((found) => wanted && found && setCandidates(found));
    return () => void (wanted = false);
  }, [scenario]);
  return candidates;
}

export interface MethodPickerProps {
  candidates: readonly Candidate[];
  picked: readonly string[];
  onChange: (picked: string[]) => void;
}

/** A tick box for each method that covers the scenario, and on demand why the others do not. */
export function MethodPicker({ candidates, picked, onChange }: MethodPickerProps): JSX.Element {
  const isOffered = ({ id, refusal }: Candidate): boolean => !refusal || picked.includes(id);
  const others = candidates.filter((candidate) => !isOffered(candidate));
  const toggle = (toggled: string): void =>
    onChange(candidates.map(({ id }) => id).filter((id) => picked.includes(id) !== (id === toggled)));
  return (
    <fieldset class="method-picker">
      <legend class="visually-hidden">Methods</legend>
      {candidates.filter(isOffered).map(({ id, title, summary, refusal }) => (
        <label key={id} title={refusal ?? summary}>
          <input type="checkbox" name="methods" value={id} checked={picked.includes(id)} onChange={() => toggle(id)} />
          {title}
        </label>
      ))}
      {others.length > 0 && (
        <details>
          <summary>{others.length} more do not cover this scenario</summary>
          <ul>
            {others.map(({ title, refusal }) => (
              <li>
                <b>{title}</b>: {refusal}
              </li>
            ))}
          </ul>
        </details>
      )}
    </fieldset>
  );
}
