import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MethodPicker, type Candidate } from "../methods/MethodPicker";
import { useQuery, type Draw, type Environment, type Preset, type Scenario, type Study } from "../solver";
import type { StudyAxis } from "../solver";
import { store } from "../state";
import { Checkbox, NumberField, Select, TextField } from "../ui";
import { FOLLOWERS, isRandom, withDraw, withField, withPlanners } from "./edits";
import { methodTitle, plannerOf, POLICIES } from "./measures";
import { parseValues } from "./values";

const CITIES: { value: Environment | ""; label: string }[] = [
  { value: "", label: "None" },
  { value: "suburban", label: "Suburban" },
  { value: "urban", label: "Urban" },
  { value: "dense_urban", label: "Dense urban" },
  { value: "high_rise", label: "High-rise" },
];

export interface StudyFormProps {
  study: Study;
  onChange: (study: Study) => void;
  /** The scenario that it starts from. */
  base: Scenario | undefined;
  presets: readonly Preset[];
  candidates: readonly Candidate[];
}

type SectionProps = StudyFormProps & { axes: readonly StudyAxis[] };

/** Everything that a study file says. */
export function StudyForm(props: StudyFormProps): JSX.Element {
  const { study, onChange, presets, candidates } = props;
  // The axes must not depend on the fields being edited, which may be wrong for the moment.
  const steady = { ...study, methods: ["auto"], sweep: { field: "", values: [0] }, draw: {}, seeds: 1 };
  const axes = useQuery("studyAxes", [steady]).value ?? [];
  const planners = [...new Set(study.methods.map(plannerOf))];
  const scenarios = [
    ...(study.scenario ? [{ value: "own", label: study.scenario.name || "This study’s own" }] : []),
    { value: "workbench", label: "Copy from the workbench" },
    ...presets.map(({ id, scenario }) => ({ value: id, label: scenario.name || id, group: "Presets" })),
  ];

  function pickScenario(id: string): void {
    const [preset, scenario] = id === "workbench" ? [undefined, store.scenario.peek()] : [id, undefined];
    const draw = { ...study.draw, area: undefined };
    if (id !== "own") onChange({ ...study, about: undefined, preset, scenario, draw });
  }

  return (
    <form class="study-form" aria-label="Set-up" onSubmit={(event) => event.preventDefault()}>
      <TextField label="Title" name="name" value={study.name ?? ""} onChange={(name) => onChange({ ...study, name })} />
      <Select
        label="Scenario"
        name="scenario"
        options={scenarios}
        value={study.preset ?? "own"}
        onChange={pickScenario}
      />
      <h2>Sweep</h2>
      <SweepFields {...props} axes={axes} />
      <h2>Methods</h2>
      <MethodPicker candidates={candidates} picked={planners} onChange={(ids) => onChange(withPlanners(study, ids))} />
      {study.draw?.city && planners.map((planner) => <Policies {...props} planner={planner} />)}
      {axes.some(({ field }) => field === "margin_step") && study.sweep.field !== "margin_step" && (
        <NumberField
          label="Margin step"
          unit="bit/s/Hz"
          hint="Ask a method for this much more until its plan meets the rate."
          placeholder="None"
          step={0.05}
          min={1e-4}
          max={100}
          value={study.margin_step}
          onChange={(margin_step) => onChange({ ...study, margin_step })}
          onClear={() => onChange({ ...study, margin_step: undefined })}
        />
      )}
      <h2>Draw at random</h2>
      <DrawFields {...props} axes={axes} />
    </form>
  );
}

function SweepFields({ study, onChange, axes }: SectionProps): JSX.Element {
  const { field, values, in_proportion: followers = [] } = study.sweep;
  const [mistyped, setMistyped] = useState<{ text: string; over: number[] }>();
  const typed = mistyped?.over === values ? mistyped.text : undefined;
  const axis = axes.find((known) => known.field === field);
  const options = [
    ...axes.map(({ field, label }) => ({ value: field, label })),
    { value: "", label: "Another field…" },
  ];
  const usual = FOLLOWERS.get(field);
  const offered = new Set([...followers, ...axes.map(({ field }) => field).filter((id) => id === usual?.field)]);
  const sweep = (change: Partial<Study["sweep"]>): void => onChange({ ...study, sweep: { ...study.sweep, ...change } });
  const pickField = (next: string): void => onChange(withField(study, next, axes));
  return (
    <>
      <Select label="Field" name="field" options={options} value={axis ? field : ""} onChange={pickField} />
      {!axis && axes.length > 0 && (
        <TextField label="Its path" name="path" placeholder="nodes[0].x" value={field} onChange={pickField} />
      )}
      <TextField
        label={axis?.unit ? `Values (${axis.unit})` : "Values"}
        name="values"
        hint="A list, or first:step:last."
        error={typed === undefined ? undefined : "Enter numbers such as 10 20 30, or a range such as 10:5:30."}
        value={typed ?? values.join("  ")}
        onChange={(text) => {
          const parsed = parseValues(text);
          if (parsed) sweep({ values: parsed });
          else setMistyped({ text, over: values });
        }}
      />
      {[...offered].map((follower) => (
        <Checkbox
          label={follower === usual?.field ? usual.label : `Scale ${follower} with it`}
          checked={followers.includes(follower)}
          onChange={(on) =>
            sweep({ in_proportion: on ? [...followers, follower] : followers.filter((id) => id !== follower) })
          }
        />
      ))}
    </>
  );
}

/** How one planner's path is flown through the cities. */
function Policies({ study, onChange, candidates, planner }: StudyFormProps & { planner: string }): JSX.Element {
  const methods = study.methods.map((method) => (method === planner ? `${planner}+none` : method));
  const toggle = (method: string, on: boolean): void =>
    onChange({ ...study, methods: on ? [...methods, method] : methods.filter((other) => other !== method) });
  return (
    <fieldset class="study-policies">
      <legend>{methodTitle(planner, candidates)}, flown</legend>
      {Object.entries(POLICIES).map(([policy, label]) => {
        const method = `${planner}+${policy}`;
        return <Checkbox label={label} checked={methods.includes(method)} onChange={(on) => toggle(method, on)} />;
      })}
    </fieldset>
  );
}

function DrawFields({ study, onChange, axes, base }: SectionProps): JSX.Element {
  const { draw = {}, sweep } = study;
  const change = (next: Draw): void => onChange(withDraw(study, next, axes));
  const bind = (name: "nodes" | "zones" | "zone_radius") => {
    const swept = sweep.field === `draw.${name}`;
    return {
      name: `draw.${name}`,
      disabled: swept,
      placeholder: swept ? "Swept" : "As they are",
      value: swept ? undefined : draw[name],
      onChange: (value: number) => change({ [name]: value }),
      onClear: () => change({ [name]: undefined }),
    };
  };
  const seed = (name: "seeds" | "first_seed") => ({
    name,
    integer: true,
    value: study[name] ?? 1,
    onChange: (value: number) => onChange({ ...study, [name]: value }),
  });
  return (
    <div class="study-pairs">
      <NumberField label="Nodes" integer min={1} {...bind("nodes")} />
      <NumberField label="No-fly zones" integer min={0} {...bind("zones")} />
      {(draw.zones ?? draw.zone_radius) !== undefined && (
        <NumberField label="Zone radius" unit="m" min={0.01} {...bind("zone_radius")} />
      )}
      {(draw.city !== undefined || base?.channel.model === "probabilistic_los") && (
        <Select
          label="City to fly through"
          name="draw.city"
          options={CITIES}
          value={draw.city ?? ""}
          onChange={(city) => change({ city: city || undefined })}
        />
      )}
      {isRandom(study) && <NumberField label="Seeds" min={1} {...seed("seeds")} />}
      {isRandom(study) && <NumberField label="First seed" min={0} {...seed("first_seed")} />}
    </div>
  );
}
