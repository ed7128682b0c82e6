import type { JSX } from "preact";
import type { Scenario } from "../solver";
import { rings, siteOf, type Shape } from "../state/shapes";
import { formatQuantity, nodeColor } from "../ui";

/** One SVG path of all the shapes. SVG's y runs south. */
function pathOf(shapes: readonly Shape[] = []): string {
  return shapes
    .flatMap(rings)
    .map((ring) => `M${ring.map(([x, y]) => `${x},${-y}`).join("L")}Z`)
    .join("");
}

/** A scenario from above, with north up. */
export function SiteMap({ scenario }: { scenario: Scenario }): JSX.Element {
  const { centre, size } = siteOf(scenario);
  const side = 1.1 * size;
  return (
    <figure class="import-map">
      <svg
        viewBox={`${centre[0] - side / 2} ${-centre[1] - side / 2} ${side} ${side}`}
        role="img"
        aria-label="The site"
      >
        {scenario.flight_area && <path class="import-map-area" d={pathOf([scenario.flight_area])} />}
        {scenario.no_fly_zones?.map((zone) => (
          <path class="import-map-zone" d={pathOf([zone])} />
        ))}
        <path class="import-map-buildings" d={pathOf(scenario.buildings)} />
        {scenario.nodes.map(({ x, y }, index) => (
          <circle cx={x} cy={-y} r={side / 60} fill={nodeColor(index)} />
        ))}
      </svg>
      <figcaption class="muted">{formatQuantity(size, "m")} across, north up</figcaption>
    </figure>
  );
}
