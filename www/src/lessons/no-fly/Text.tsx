import type { JSX } from "preact";
import { equation, Figure, m, Onward, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { Rules } from "./Rules";
import { SLALOM } from "./scenarios";
import { Segment } from "./Segment";
import { Slots } from "./Slots";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Some airspace is closed: an airfield, a prison, a stadium. Model it as a circle of radius {m`\red{R}`} about a
        centre {m`\mathbf c`}, at every altitude. A solver knows the path only as a list of <dfn>waypoints</dfn>{" "}
        {m`\blue{\mathbf q[n]}`}, one for each slot, so the obvious rule is to keep each of them outside:
      </p>
      {equation`\lVert \blue{\mathbf q[n]} - \mathbf c \rVert \ge \red{R}`}

      <h2>Legal waypoints, illegal flight</h2>
      <p>
        The UAV does not hop. It flies straight from each waypoint to the next. In a slot of length {m`\delta`} at top
        speed {m`V`}, here 30&nbsp;m/s, that step can be as long as {m`\blue{V\delta}`}. The two waypoints below obey
        both rules: they cannot enter the zone, and they cannot be more than one step apart.
      </p>
      <Figure
        title="Cut the corner"
        hint="Drag the waypoints until the flight between them enters the zone. How deep can you get?"
      >
        <Segment
          expand={false}
          initial={[
            [-40, 50],
            [15, 58],
          ]}
        />
      </Figure>
      <p>
        The worst case has both waypoints on the rim, a full step apart. This is no rare accident. A cut saves time, so
        a solver will seek it out. Shorter slots make the cut shallower, but never close it.
      </p>

      <h2>The expanded circle</h2>
      <p>
        The cure is to keep the waypoints out of a larger circle, just large enough that the worst step only grazes the
        real zone. In that worst case the centre, the middle of the step and one waypoint make a right triangle. Its
        short sides are {m`\red{R}`} and half a step, so by Pythagoras:
      </p>
      {equation`\lVert \blue{\mathbf q[n]} - \mathbf c \rVert \;\ge\; \orange{R_\text{exp}} = \sqrt{\red{R}^2 + \left(\frac{\blue{V\delta}}{2}\right)^{\!2}}`}
      <Figure
        title="Try to cut it now"
        hint="The waypoints must stay outside the dashed circle. Drag them, and change the slot length."
      >
        <Segment
          expand
          initial={[
            [-30, 40],
            [30, 40],
          ]}
        />
      </Figure>
      <p>
        You can touch the zone, but you cannot enter it. A rule about points now protects the whole flight. The outside
        of a circle is not a convex region, so each round of SCA replaces the circle with a straight line that faces the
        waypoint, and keeps the waypoint beyond it.
      </p>

      <h2>Short slots beside the zone</h2>
      <p>
        Safety costs a detour, and the detour depends on the slot. With a 40&nbsp;m zone, a slot of 2&nbsp;s needs a
        margin of 10&nbsp;m, but a slot of 0.5&nbsp;s needs only 0.7&nbsp;m. So the paper lets the solver choose the
        length of every slot. Their number is fixed, and they must add up to the length of the flight.
      </p>
      <p>Here is the quickest legal way past one zone, with a given number of slots.</p>
      <Figure
        title="Spending the slots"
        hint="Each slot has its own dashed circle, and a bar for its length. Set the lengths free, and change their number."
      >
        <Slots />
      </Figure>
      <p>
        Set free, the slots shorten beside the zone, where a short slot buys a tight circle. Far from it they grow long,
        since out there a large circle is in nobody’s way.
      </p>
      <h2>The two rules in flight</h2>
      <p>Now the whole method: it collects data from two nodes with a zone between them, once under each rule.</p>
      <Figure title="What the checker finds" hint="Switch the rule, and resize the zone. The dots are the waypoints.">
        <Rules />
      </Figure>
      <p>
        Under the old rule every waypoint is legal, and the flight is not. Its cheating earns it less than one per cent
        more rate, so that is all that the guarantee costs.
      </p>

      <h2>Where we depart from the paper</h2>
      <ul>
        <li>
          The paper also chooses the transmit power. Its path step changes the slot lengths but drops the limit on
          average power, which depends on them. We keep the limit. The figures here hold the power fixed.
        </li>
        <li>
          With the paper’s constants, the quadratic transform changes the slot lengths very slowly, and may never
          settle. We cap the number of rounds, so the method’s slots stay nearly equal. Figure 4.3 minimises the flight
          time instead, which needs no transform.
        </li>
        <li>The first path must already be legal, so we route it round the zones.</li>
      </ul>
      <Sources papers={[PAPERS.noFly]} />

      <h2>Challenge</h2>
      <p>
        All four waypoints below are legal, and the flight is not. Using just these four, make the checker accept it, at
        a rate within 2% of the paper’s method.
      </p>
      <Figure challenge title="The slalom" hint="Drag the waypoints. Any part of the flight inside a zone turns red.">
        <Challenge />
      </Figure>

      <Onward
        scenario={SLALOM}
        method="no-fly"
        suggestion="In the workbench, draw zones of your own, and compare this method with its waypoints-only baseline."
        studies={{ "no-fly-radius": "the radius of the zones", "no-fly-count": "their number" }}
      />
    </>
  );
}
