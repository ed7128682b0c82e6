import type { JSX } from "preact";
import type { Layer, LayerKind, Scenario } from "../solver";
import { extentOf, rings, type Extent, type Shape } from "../state/shapes";
import type { Point } from "../state/types";
import { formatQuantity, nodeColor } from "../ui";

/** The narrowest map, in metres. */
const SMALLEST = 100;
/** How many times wider than the nodes the map may grow, to show the shapes round them. */
const MOST_CONTEXT = 6;

/** Shapes that are drawn alike. An outline of one corner is a point. */
interface Drawn {
  kind: LayerKind | "doubtful" | "pointed";
  outlines: readonly Point[][];
}

const ORDER: Drawn["kind"][] = ["skip", "boundary", "zones", "buildings", "doubtful", "nodes", "pointed"];

/** One SVG path of all the outlines. SVG's y runs south. */
const pathOf = (outlines: readonly Point[][]): string =>
  outlines.map((ring) => `M${ring.map(([x, y]) => `${x},${-y}`).join("L")}Z`).join("");

function shapesOf({ flight_area, no_fly_zones = [], buildings = [], nodes }: Scenario): Drawn[] {
  const drawn = (kind: LayerKind, shapes: Shape[]): Drawn => ({ kind, outlines: shapes.flatMap(rings) });
  return [
    drawn("boundary", flight_area ? [flight_area] : []),
    ...no_fly_zones.map((zone) => drawn("zones", [zone])),
    drawn("buildings", buildings),
    { kind: "nodes", outlines: nodes.map(({ x, y }) => [[x, y]]) },
  ];
}

/** The ground to show: every shape that counts, unless that would shrink the nodes to a dot. */
function viewOf(drawn: readonly Drawn[]): Pick<Extent, "centre" | "size"> {
  const extent = (shapes: readonly Drawn[]): Extent => extentOf(shapes.flatMap(({ outlines }) => outlines.flat()));
  const counted = drawn.filter(({ kind }) => kind !== "skip" && kind !== "pointed");
  const [all, nodes] = [extent(counted.length > 0 ? counted : drawn), drawn.filter(({ kind }) => kind === "nodes")];
  const widest = MOST_CONTEXT * Math.max(extent(nodes).size, SMALLEST);
  const { centre, size } = nodes.length > 0 && all.size > widest ? { ...extent(nodes), size: widest } : all;
  return { centre, size: 1.15 * Math.max(size, SMALLEST) };
}

interface Props {
  /** What the files make, unless a question is open. */
  scenario?: Scenario;
  layers: readonly Layer[];
  /** The ID of the layer that the user is pointing at. */
  pointed?: string;
}

/** The site from above, with north up. */
export function SiteMap({ scenario, layers, pointed }: Props): JSX.Element {
  const layerShapes = layers
    .filter(({ kind, is_doubtful }) => !scenario || kind === "skip" || is_doubtful)
    .map(({ kind, is_doubtful, outlines }): Drawn => ({ kind: is_doubtful ? "doubtful" : kind, outlines }));
  const drawn: Drawn[] = [
    ...(scenario ? shapesOf(scenario) : []),
    ...layerShapes,
    ...layers.filter(({ id }) => id === pointed).map(({ outlines }): Drawn => ({ kind: "pointed", outlines })),
  ].sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const { centre, size } = viewOf(drawn);
  const dot = (kind: Drawn["kind"], [x, y]: Point, index: number): JSX.Element => {
    const style = kind === "nodes" ? { fill: nodeColor(index) } : {};
    return <circle cx={x} cy={-y} r={size / (kind === "nodes" || kind === "pointed" ? 60 : 150)} style={style} />;
  };
  return (
    <figure class="import-map">
      <svg
        viewBox={`${centre[0] - size / 2} ${-centre[1] - size / 2} ${size} ${size}`}
        role="img"
        aria-label="The site"
      >
        {drawn.map(({ kind, outlines }) => (
          <g data-kind={kind}>
            <path d={pathOf(outlines.filter((ring) => ring.length > 1))} />
            {outlines.map(([only, second], index) => only && !second && dot(kind, only, index))}
          </g>
        ))}
      </svg>
      <figcaption class="muted">{formatQuantity(size, "m")} across, north up</figcaption>
    </figure>
  );
}
