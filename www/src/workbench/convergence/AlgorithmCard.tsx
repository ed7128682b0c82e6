import "./AlgorithmCard.css";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useQuery, type Step } from "../../solver";
import { store } from "../../state";
import { autoCard, lineAt, publishedCard, type Card } from "./cards";

/** A card's text, with its subscripts and superscripts set. */
function typeset(text: string): (string | JSX.Element)[] {
  return text.split(/([_^]\{[^}]*\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith("_") ? <sub>{part.slice(2, -1)}</sub> : <sup>{part.slice(2, -1)}</sup>;
  });
}

/** The card of the method in use, for the present scenario. */
function useCard(): { title: string; card: Card } | undefined {
  const [method, scenario] = [store.method.value, store.settled.value];
  const info = useQuery("methods", []).value?.find(({ id }) => id === method);
  // Only the full module has the published methods' settings, and `auto` must not cause its download.
  const settings = useQuery("methodSettings", method === "auto" ? null : []).value;
  if (!info) return undefined;
  const card =
    method === "auto"
      ? autoCard(scenario, store.effort.value)
      : settings && publishedCard(info.family, { method, scenario, settings });
  return card && { title: info.title, card };
}

/** The method whole: its pseudocode with the line of step `index` lit, what that step does, its problem and parameters. */
export function AlgorithmCard({ steps, index }: { steps: readonly Step[]; index: number }): JSX.Element | null {
  const found = useCard();
  const list = useRef<HTMLOListElement>(null);
  const lit = found ? lineAt(found.card.lines, steps, index) : -1;

  // Where the whole page scrolls, as on a phone, following the line would pull the scene out of sight.
  useEffect(() => {
    const pane = list.current?.closest(".convergence-card");
    if (store.replayStep.peek() === null || !pane || pane.scrollHeight <= pane.clientHeight) return;
    // The note above stays in sight too, where there is room for both.
    pane.scrollTop = 0;
    list.current?.children[lit]?.scrollIntoView({ block: "nearest" });
  }, [lit]);

  if (!found) return null;
  const { title, card } = found;
  const [objective = "", ...constraints] = card.problem;
  const explanation = card.explain(steps, index);
  return (
    <article class="algorithm" aria-label={`Algorithm: ${title}`}>
      {explanation && <p class="algorithm-note">{explanation}</p>}
      <h3>
        {title} <span>{card.paper}</span>
      </h3>
      <ol ref={list} class="algorithm-lines" aria-label="Pseudocode">
        {card.lines.map(({ text, source, indent = 0 }, at) => (
          <li aria-current={at === lit ? "step" : undefined} style={{ "--indent": indent }}>
            <span>{typeset(text)}</span>
            {source && <small>{source}</small>}
          </li>
        ))}
      </ol>
      <h3>
        Problem <span>{typeset(card.variables)}</span>
      </h3>
      <div class="algorithm-problem">
        <p>{typeset(objective)}</p>
        <ul aria-label="Subject to">
          {constraints.map((constraint) => (
            <li>{typeset(constraint)}</li>
          ))}
        </ul>
        <p>{typeset(card.model)}</p>
      </div>
      <h3>Parameters</h3>
      <table class="algorithm-parameters">
        <tbody>
          {card.parameters.map(([symbol, meaning, value]) => (
            <tr>
              <td>{typeset(symbol)}</td>
              <th scope="row">{meaning}</th>
              <td>{typeset(value)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </article>
  );
}
