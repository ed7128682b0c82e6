// The layers that the core computes on request: the radio map and the papers' expanded obstacles.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useQuery, type RadioMap as Rates } from "../../solver";
import { nodeName, store, type View } from "../../state";
import { roundStep, type Extent, type Shape } from "../../state/shapes";
import { formatNumber, formatQuantity, Select, Slider } from "../../ui";
import { heatmapMesh, RAMP } from "./meshes/heatmap";
import { outlinesMesh } from "./meshes/obstacles";
import { palette } from "./palette";
import type { Stage } from "./stage";

/** Cells along the longer side of the radio map. It is coarser during a drag, to keep up. */
const CELLS = { settled: 240, dragging: 72 };

/** What the two layers show at present, for a saved picture. */
export const shownMap = signal<{ map: Rates; site: Extent; node: number; altitude: number } | null>(null);
export const shownExpanded = signal<readonly Shape[]>([]);

interface Props {
  stage: Stage;
  site: Extent;
}

function RadioMapCard({ stage, site, wanted }: Props & { wanted: NonNullable<View["radioMap"]> }): JSX.Element {
  const scenario = store.scenario.value;
  const { altitude } = wanted;
  const node = Math.max(0, Math.min(wanted.node, scenario.nodes.length - 1));
  const cells = store.dragging.value ? CELLS.dragging : CELLS.settled;
  const { value, error } = useQuery("radioMap", [
    scenario,
    { node, altitude, cells, bounds: [site.west, site.south, site.east, site.north] },
    store.city.value,
  ]);
  const map = error ? undefined : value;

  useEffect(() => {
    stage.set("radio map", map ? heatmapMesh(map, site, altitude) : null);
    shownMap.value = map ? { map, site, node, altitude } : null;
    return () => {
      stage.set("radio map", null);
      shownMap.value = null;
    };
  }, [map]);

  const options = scenario.nodes.map((_, index) => ({ value: String(index), label: nodeName(scenario, index) }));
  const { min_altitude, max_altitude } = scenario.uav;
  const highest = Math.max(1, altitude, Math.min(max_altitude, Math.max(3 * min_altitude, Math.round(site.size / 2))));
  return (
    <section class="scene-card scene-radio" aria-label="Radio map">
      <Select
        label="Rate from"
        value={String(node)}
        options={options}
        onChange={(index) => store.changeView({ radioMap: { altitude, node: Number(index) } })}
      />
      <Slider
        label="At altitude"
        unit="m"
        min={0}
        max={highest}
        step={Math.min(1, roundStep(highest / 50))}
        value={altitude}
        onChange={(altitude) => store.changeView({ radioMap: { node, altitude } })}
      />
      {error ? (
        <div class="ui-field-error">No map until the scenario is valid.</div>
      ) : (
        <div class="scene-legend" style={{ "--ramp": `linear-gradient(to right, ${RAMP.join()})` }}>
          <span>{formatNumber(map?.min, 2)}</span>
          <span>{formatQuantity(map?.max, "bit/s/Hz")}</span>
        </div>
      )}
    </section>
  );
}

export function RadioMap(props: Props): JSX.Element | null {
  const wanted = store.view.value.radioMap;
  return wanted && <RadioMapCard {...props} wanted={wanted} />;
}

function ExpandedKey({ stage, site }: Props): JSX.Element {
  const result = store.result.value;
  const scenario = store.scenario.value;
  const { value, error } = useQuery("expandedObstacles", [
    scenario,
    result?.scenario === scenario ? result.plan : undefined,
  ]);
  const color = palette.value.text;
  useEffect(() => {
    const shapes = value && !error ? [...value.buildings, ...value.no_fly_zones] : [];
    stage.set("expanded", outlinesMesh(shapes, color, 1.5, site.size / 120));
    shownExpanded.value = shapes;
    return () => {
      stage.set("expanded", null);
      shownExpanded.value = [];
    };
  }, [value, error, color, site]);
  return <div class="scene-card scene-key">Expanded as in the papers</div>;
}

export function ExpandedObstacles(props: Props): JSX.Element | null {
  const { buildings, no_fly_zones } = store.settled.value;
  return store.view.value.expanded && (buildings?.length || no_fly_zones?.length) ? <ExpandedKey {...props} /> : null;
}
