import "./OnlineFlight.css";
import { signal } from "@preact/signals";
import { Dices } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useAnswer } from "../../solver/useAnswer";
import { batch, query, useQuery, type Environment, type Policy } from "../../solver";
import { store, type Result } from "../../state";
import { Button, errorMessage, IconButton, Notice, NumberField, Select, Spinner, toast } from "../../ui";
import { PolicyTable } from "./PolicyTable";
import { remarksOn } from "./remarks";
import { SightStrips } from "./SightStrips";

const CITIES = 100;
const LARGEST_SEED = 2 ** 32 - 1;

const environment = signal<Environment>("urban");
const policy = signal<Policy>("ja");

const run = (action: () => Promise<void>) => (): void =>
  void action().catch((error: unknown) => toast(errorMessage(error), { tone: "error" }));

/** Gives the scenario the curve that is fitted to this kind of city, and the rest of a channel if it lacks one. */
async function fitChannel(): Promise<void> {
  const { fit } = await query("losCurve", environment.value, 200, 1);
  const standard = (await query("channelPresets")).find(({ id }) => id === environment.value)?.channel;
  store.edit("Fit the channel to the city", (draft) => {
    const { channel } = draft;
    const base = "nlos_gain_db" in channel ? channel : standard;
    if (base && "nlos_gain_db" in base) draft.channel = { ...base, model: "probabilistic_los", los_probability: fit };
  });
}

async function openExample(): Promise<void> {
  const example = (await query("presets")).find(({ id }) => id === "urban-hybrid");
  if (example) store.open({ scenario: example.scenario, method: "hybrid" });
}

function Controls({ busy }: { busy: boolean }): JSX.Element {
  const kinds = useQuery("channelPresets", []).value ?? [];
  const seed = store.seed.value;
  return (
    <div class="online-controls">
      <Select
        label="Kind of city"
        options={kinds.map(({ id, title }) => ({ value: id as Environment, label: title }))}
        value={environment.value}
        onChange={(kind) => (environment.value = kind)}
      />
      <NumberField label="City seed" integer min={0} max={LARGEST_SEED} value={seed} onChange={store.setSeed} />
      <IconButton icon={Dices} label="Next city" onClick={() => store.setSeed((seed + 1) % LARGEST_SEED)} />
      <Button title="Simulates 200 such cities, and plans again with their curve" onClick={run(fitChannel)}>
        Fit the channel
      </Button>
      {busy && <Spinner label="Flying" />}
    </div>
  );
}

function Race({ result }: { result: Result | null }): JSX.Element {
  const [kind, seed] = [environment.value, store.seed.value];
  const [averaged, setAveraged] = useState<{ result: Result | null; kind: Environment }>();
  const isAveraged = averaged?.result === result && averaged.kind === kind;
  const one = useAnswer(result && ((signal) => batch("fly", [result.scenario, result.plan, kind, seed], { signal })), [
    result,
    kind,
    seed,
  ]);
  const many = useAnswer(
    result && isAveraged
      ? (signal) => batch("comparePolicies", [result.scenario, result.plan, kind, CITIES, 1], { signal })
      : null,
    [result, kind, isAveraged],
  );

  const flight = one.value?.flights.find((each) => each.policy === policy.value);
  useEffect(() => {
    const drawn = one.value?.city.buildings?.slice(result?.scenario.buildings?.length ?? 0) ?? [];
    if (!one.pending) store.flight.value = flight ? { plan: flight.plan, buildings: drawn } : null;
  }, [flight, one.pending]);
  useEffect(() => () => void (store.flight.value = null), []);

  const error = one.error ?? many.error;
  return (
    <div class="online" aria-busy={one.pending || !result}>
      <Controls busy={one.pending || many.pending} />
      {error && <Notice tone="error">{error}</Notice>}
      {!result && <p class="muted">Waiting for a finished plan.</p>}
      {one.value && flight && (
        <div class="online-columns">
          <PolicyTable
            flights={one.value.flights}
            scores={many.value}
            cities={CITIES}
            value={policy.value}
            onChange={(chosen) => (policy.value = chosen)}
            onAverage={isAveraged ? undefined : () => setAveraged({ result, kind })}
          />
          <div>
            <SightStrips scenario={one.value.city} flight={flight} />
            {remarksOn(one.value).map((remark) => (
              <p class="muted">{remark}</p>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}

/** Flies the plan through a random city under each of the four policies, and shows one of them in the scene. */
export function OnlineFlight(): JSX.Element {
  const [scenario, result] = [store.scenario.value, store.result.value];
  if (scenario.channel.model === "probabilistic_los") {
    const isCurrent = result?.scenario === scenario && store.status.value !== "planning" && !store.dragging.value;
    return <Race result={isCurrent ? result : null} />;
  }
  return (
    <div class="online">
      <p>
        Fly the plan through a random city, and adapt at each waypoint to which nodes are in sight. The UAV weighs that
        against the chance of line of sight further on, so it needs the probabilistic channel.
      </p>
      <div class="online-controls">
        <Button variant="primary" onClick={run(openExample)}>
          Open the urban example
        </Button>
        <Button onClick={run(fitChannel)}>Give this scenario that channel</Button>
      </div>
    </div>
  );
}
