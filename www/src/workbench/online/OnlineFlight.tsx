import "./OnlineFlight.css";
import { signal } from "@preact/signals";
import { Dices } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { clamp } from "../../charts/scales";
import { batch, query, useQuery, type CityFlight, type Environment } from "../../solver";
import { useAnswer } from "../../solver/useAnswer";
import { store, type Result } from "../../state";
import { sentence } from "../../state/sentence";
import { useStepper } from "../../state/stepper";
import type { CityChoice, Scenario } from "../../state/types";
import { LARGEST_SEED, POLICIES } from "../../state/view";
import { Button, errorMessage, IconButton, Notice, NumberField, Select, Spinner, toast } from "../../ui";
import { POLICY_NAMES, PolicyTable } from "./PolicyTable";
import { hasNoTimeToSpare, isFair, isTelling, unseenIn } from "./remarks";
import { SightStrips } from "./SightStrips";

const CITIES = 100;
/** How many cities are tried for one that shows the policies apart. */
const CANDIDATES = 8;
/** The paper's longest mission over its shortest, which leaves the UAV time to linger. */
const MORE_TIME = 25.6 / 10.6;

/** The city that the drawer chose to open on, if it passed over others. */
const picked = signal<{ from: number; seed: number } | null>(null);

const cityChoice = (): CityChoice =>
  store.view.value.city ?? { environment: "urban", seed: store.seed.value, policy: "ja" };
const choose = (change: Partial<CityChoice>): void => store.changeView({ city: { ...cityChoice(), ...change } });
const following = (seed: number): number => (seed < LARGEST_SEED ? seed + 1 : 0);

const run = (action: () => Promise<void>) => (): void =>
  void action().catch((error: unknown) => toast(errorMessage(error), { tone: "error" }));

/** Gives the scenario the curve that is fitted to this kind of city, and the rest of a channel if it lacks one. */
async function fitChannel(): Promise<void> {
  const { environment } = cityChoice();
  const { fit } = await query("losCurve", environment, 200, 1);
  const standard = (await query("channelPresets")).find(({ id }) => id === environment)?.channel;
  store.edit("Fit the channel to the city", (draft) => {
    const { channel } = draft;
    const base = "nlos_gain_db" in channel ? channel : standard;
    if (base && "nlos_gain_db" in base) draft.channel = { ...base, model: "probabilistic_los", los_probability: fit };
  });
}

function allowMoreTime({ mission }: Scenario): void {
  if (mission.goal === "max_min_rate") mission.duration = Number((mission.duration * MORE_TIME).toPrecision(3));
}

async function openExample(): Promise<void> {
  const scenario = (await query("presets")).find(({ id }) => id === "urban-hybrid")?.scenario;
  if (!scenario) return;
  allowMoreTime(scenario);
  store.open({ scenario: { ...scenario, name: "Urban harvesting with time to adapt" }, method: "hybrid" });
}

/** Chooses the first city that starves no node and, if there is one, in which the policies differ as on average. */
async function pickCity({ scenario, plan }: Result, signal: AbortSignal): Promise<void> {
  const { environment, seed: from } = cityChoice();
  let fair: number | undefined;
  for (let [seed, tried] = [from, 0]; tried < CANDIDATES; [seed, tried] = [following(seed), tried + 1]) {
    const flown = await batch("fly", [scenario, plan, environment, seed], { signal });
    if (!isFair(flown, plan.report?.min_rate ?? 0)) continue;
    fair ??= seed;
    if (isTelling(flown)) {
      fair = seed;
      break;
    }
  }
  const seed = fair ?? from;
  picked.value = seed === from ? null : { from, seed };
  choose({ seed });
}

function Controls({ busy }: { busy: boolean }): JSX.Element {
  const kinds = useQuery("channelPresets", []).value ?? [];
  const { environment, seed } = cityChoice();
  return (
    <div class="online-controls">
      <Select
        label="Kind of city"
        options={kinds.map(({ id, title }) => ({ value: id as Environment, label: title }))}
        value={environment}
        onChange={(environment) => choose({ environment })}
      />
      <NumberField
        class="online-seed"
        label="City seed"
        integer
        min={0}
        max={LARGEST_SEED}
        value={seed}
        onChange={(seed) => choose({ seed })}
      />
      <IconButton icon={Dices} label="Next city" onClick={() => choose({ seed: following(seed) })} />
      <Button title="Simulates 200 such cities, and plans again with their curve" onClick={run(fitChannel)}>
        Fit the channel
      </Button>
      {busy && <Spinner label="Flying" />}
    </div>
  );
}

/** What explains figures that would otherwise look wrong, with the cure. */
function Remarks({ flown }: { flown: CityFlight }): JSX.Element {
  const [unseen, { seed }, { lowered }] = [unseenIn(flown), cityChoice(), flown];
  const next = <Button small onClick={() => choose({ seed: following(seed) })} children="Next city" />;
  const longer = flown.city.mission.goal === "max_min_rate" && (
    <Button small onClick={() => store.edit("Allow more time", allowMoreTime)} children="Allow more time" />
  );
  return (
    <>
      {unseen.length > 0 && (
        <Notice actions={next}>This path hardly ever sees {unseen.join(", ")}, so no policy can do much.</Notice>
      )}
      {unseen.length === 0 && hasNoTimeToSpare(flown) && (
        <Notice actions={longer}>With no time to spare, JA flies as ACS does.</Notice>
      )}
      {picked.value?.seed === seed && (
        <p class="muted">
          City {seed} was chosen over city {picked.value.from} as a more telling example. For a fair measure, fly{" "}
          {CITIES}.
        </p>
      )}
      {lowered > 0 && (
        <p class="muted">
          {lowered === 1 ? "1 tower in the path was" : `${lowered} towers in the path were`} lowered beneath it.
        </p>
      )}
    </>
  );
}

function Race({ result }: { result: Result | null }): JSX.Element {
  const isChosen = store.view.value.city !== null;
  const { environment: kind, seed, policy } = cityChoice();
  const [averaged, setAveraged] = useState<{ result: Result | null; kind: Environment }>();
  const isAveraged = averaged?.result === result && averaged.kind === kind;
  const picking = useAnswer(result && !isChosen ? (signal) => pickCity(result, signal) : null, [result, isChosen]);
  const one = useAnswer(
    result && isChosen ? (signal) => batch("fly", [result.scenario, result.plan, kind, seed], { signal }) : null,
    [result, kind, seed, isChosen],
  );
  const many = useAnswer(
    result && isAveraged
      ? (signal) => batch("comparePolicies", [result.scenario, result.plan, kind, CITIES, 1], { signal })
      : null,
    [result, kind, isAveraged],
  );

  const flight = one.value?.flights.find((each) => each.policy === policy);
  useEffect(() => {
    const drawn = one.value?.city.buildings?.slice(result?.scenario.buildings?.length ?? 0) ?? [];
    if (!one.pending) store.flight.value = flight ? { plan: flight.plan, buildings: drawn } : null;
  }, [flight, one.pending]);
  useEffect(() => () => void (store.flight.value = null), []);
  useStepper({
    caption: POLICY_NAMES[policy].join(": "),
    move: (steps) => choose({ policy: POLICIES[clamp(POLICIES.indexOf(policy) + steps, 0, POLICIES.length - 1)] }),
  });

  const error = picking.error ?? one.error ?? many.error;
  return (
    <div class="online" aria-busy={picking.pending || one.pending || !result}>
      <Controls busy={picking.pending || one.pending || many.pending} />
      {error && <Notice tone="error">{sentence(error)}</Notice>}
      {!result && <p class="muted">Waiting for a finished plan.</p>}
      {one.value && flight && (
        <>
          <PolicyTable
            flights={one.value.flights}
            scores={many.value}
            cities={CITIES}
            value={policy}
            onChange={(policy) => choose({ policy })}
            onAverage={isAveraged ? undefined : () => setAveraged({ result, kind })}
          />
          <SightStrips scenario={one.value.city} flight={flight} />
          <Remarks flown={one.value} />
        </>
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
