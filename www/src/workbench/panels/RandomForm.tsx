import { Dices } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { query, useQuery, type Environment } from "../../solver";
import { store } from "../../state";
import { sentence } from "../../state/sentence";
import type { Scenario } from "../../state/types";
import { LARGEST_SEED } from "../../state/view";
import { Button, Checkbox, errorMessage, IconButton, Notice, NumberField, Select } from "../../ui";
import { asModel } from "./ChannelForm";

/**
 * The nodes that each random layout replaced. A layout is drawn over the ground that the nodes cover, so drawing from
 * the last draw would shrink it each time, and a seed would not give the same layout twice.
 */
const replaced = new WeakMap<Scenario["nodes"], Scenario["nodes"]>();

/** Seeded random nodes, or a seeded random city. */
export function RandomForm(): JSX.Element {
  const [count, setCount] = useState(store.scenario.peek().nodes.length || 4);
  const [environment, setEnvironment] = useState("urban");
  const [blocking, setBlocking] = useState(true);
  const [error, setError] = useState<string>();
  const environments = useQuery("channelPresets", []).value?.map(({ id, title }) => ({ value: id, label: title }));
  const seed = store.seed.value;

  async function drawNodes(): Promise<void> {
    const scenario = store.scenario.peek();
    const original = replaced.get(scenario.nodes) ?? scenario.nodes;
    const { nodes } = await query("randomLayout", { ...scenario, nodes: original }, count, seed);
    store.edit("Draw random nodes", (draft) => void (draft.nodes = nodes));
    replaced.set(store.scenario.peek().nodes, original);
  }

  async function drawCity(): Promise<void> {
    const city = await query("randomCity", store.scenario.peek(), environment as Environment, seed);
    store.edit("Draw a random city", (draft) => {
      Object.assign(draft, city);
      if (blocking) draft.channel = asModel(draft.channel, "blockage");
    });
  }

  const run = (draw: () => Promise<void>) => (): void => {
    setError(undefined);
    draw().catch((failure: unknown) => setError(sentence(errorMessage(failure))));
  };

  return (
    <div class="form">
      <NumberField label="Seed" value={seed} min={0} max={LARGEST_SEED} integer onChange={store.setSeed} />
      <IconButton
        class="form-action"
        icon={Dices}
        label="Pick another seed"
        onClick={() => store.setSeed(Math.ceil(Math.random() * 9999))}
      />
      <NumberField label="Number of nodes" value={count} min={1} max={1000} integer onChange={setCount} />
      <Button class="form-action" onClick={run(drawNodes)}>
        Draw nodes
      </Button>
      <Select label="Kind of city" value={environment} options={environments ?? []} onChange={setEnvironment} />
      <Button class="form-action" onClick={run(drawCity)}>
        Draw a city
      </Button>
      <div class="form-wide">
        <Checkbox label="Let the city block the radio" checked={blocking} onChange={setBlocking} />
      </div>
      {error && (
        <div class="form-wide">
          <Notice tone="error">{error}</Notice>
        </div>
      )}
    </div>
  );
}
