import "./Panel.css";
import type { JSX } from "preact";
import { ImportExport } from "../../exchange/ImportExport";
import { store } from "../../state";
import { MODEL_LABELS, SECTION_LABELS } from "../../state/labels";
import type { Scenario } from "../../state/types";
import { ChannelForm } from "./ChannelForm";
import { Inspector } from "./Inspector";
import { JsonView } from "./JsonView";
import { MissionForm } from "./MissionForm";
import { NodeRates } from "./NodeRates";
import { Pickers } from "./Pickers";
import { RadioForm } from "./RadioForm";
import { RandomForm } from "./RandomForm";
import { Section } from "./sections";
import { SiteForm } from "./SiteForm";
import { VehicleForm } from "./VehicleForm";

function missionSummary({ mission }: Scenario): string {
  if (mission.goal === "max_min_rate") return `Best rate in ${mission.duration} s`;
  if (mission.min_data_mbit !== undefined) return `Least time for ${mission.min_data_mbit} Mbit`;
  return mission.min_rate === undefined ? "Least time" : `Least time for ${mission.min_rate} bit/s/Hz`;
}

function vehicleSummary({ uav }: Scenario): string {
  const band = [...new Set([uav.min_altitude, uav.max_altitude])].join("–");
  const speed = uav.max_horizontal_speed ?? uav.max_speed;
  return speed === undefined ? `${band} m` : `${band} m, ${speed} m/s`;
}

function Forms(): JSX.Element {
  const scenario = store.settled.value;
  return (
    <>
      <Section id="mission" title={SECTION_LABELS.mission} summary={missionSummary(scenario)}>
        <MissionForm />
      </Section>
      <Section id="uav" title={SECTION_LABELS.uav} summary={vehicleSummary(scenario)}>
        <VehicleForm />
      </Section>
      <Section id="radio" title={SECTION_LABELS.radio} summary={`${scenario.radio.power_dbm} dBm`}>
        <RadioForm />
      </Section>
      <Section id="channel" title={SECTION_LABELS.channel} summary={MODEL_LABELS[scenario.channel.model]}>
        <ChannelForm />
      </Section>
      <Section id="site" title={SECTION_LABELS.origin}>
        <SiteForm />
      </Section>
      <Section id="random" title="Random layout or city">
        <RandomForm />
      </Section>
      <Section id="json" title="JSON">
        <JsonView />
      </Section>
    </>
  );
}

/** The side panel: what to plan, what each node gets, and every field of the scenario. */
export function Panel({ pickers, rates }: { pickers: boolean; rates: boolean }): JSX.Element {
  return (
    <aside class="panel" aria-label="Scenario">
      {pickers && <Pickers />}
      {rates && <NodeRates />}
      <Inspector />
      <Forms />
      <ImportExport />
    </aside>
  );
}
