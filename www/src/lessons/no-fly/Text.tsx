import type { JSX } from "preact";
import { equation, Figure, Gamma, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { Rules } from "./Rules";
import { SLALOM } from "./scenarios";
import { Segment } from "./Segment";
import { Slots } from "./Slots";
import { Tangent } from "./Tangent";
import { Water } from "./Water";
import { Whole } from "./Whole";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Some airspace is closed: an airfield, a prison, a stadium. Model it as a circle of radius {m`\red{R}`} about a
        centre {m`\mathbf c`}, at every altitude. A solver knows the path only as a list of <dfn>waypoints</dfn>{" "}
        {m`\blue{\mathbf q[n]}`}, one for each slot, so the obvious rule is to keep each of them outside. The double
        bars are a vector’s length:
      </p>
      {equation`\lVert \blue{\mathbf q[n]} - \mathbf c \rVert \ge \red{R}`}

      <p>
        This lesson uses the paper’s aircraft, and its radio, for which {m`\gamma`} is <Gamma scenario={SLALOM} />.
      </p>

      <h2>Legal waypoints, illegal flight</h2>
      <p>
        The UAV does not hop. It flies straight from each waypoint to the next. In a slot of length {m`\delta`} at top
        speed {m`V`}, here 30&nbsp;m/s, that step can be as long as {m`\blue{V\delta}`}. The two waypoints below obey
        both rules: they cannot enter the zone, and they cannot be more than one step apart.
      </p>
      <Figure
        id="cut-the-corner"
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
        id="expanded-circle"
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
      <p>You can touch the zone, but you cannot enter it. A rule about points now protects the whole flight. </p>

      <h2>A tangent for the circle</h2>
      <p>
        The outside of a circle is not a convex region, so a convex solver cannot be given that rule. But the squared
        distance from the centre, {m`\rho^2`}, is a convex function, and lies above its tangent. So each round of SCA
        asks the <em>tangent</em> at the present waypoint {m`\blue{\mathbf q_0}`}, a distance {m`\rho_0`} out, to reach{" "}
        {m`\orange{R_\text{exp}}^2`}. The true distance then reaches it too. With the centre as the origin, and a dot
        for the scalar product:
      </p>
      {equation`\lVert \green{\mathbf q} \rVert^2 \;\ge\; \purple{2\,\mathbf q_0 \cdot \mathbf q - \rho_0^2} \;\ge\; \orange{R_\text{exp}}^2`}
      <p>
        That is linear in the next waypoint {m`\green{\mathbf q}`}. It keeps the waypoint beyond a straight line, which
        lies {m`(\orange{R_\text{exp}}^2 + \rho_0^2) / 2\rho_0`} from the centre.
      </p>
      <Figure
        id="tangent"
        title="One line at a time"
        hint="Drag the waypoint. Press Step to move it as near to the node as the line allows."
      >
        <Tangent />
      </Figure>
      <p>
        The line never cuts the circle, so every round is safe, and it never excludes the present waypoint, so every
        round has a solution. It is cautious: it touches the circle only when the waypoint does. But it is drawn afresh
        each round, and the waypoint works its way round.
      </p>

      <h2>Short slots beside the zone</h2>
      <p>
        Safety costs a detour, and the detour depends on the slot. With a 40&nbsp;m zone, a slot of 2&nbsp;s needs a
        margin of 10&nbsp;m, but a slot of 0.5&nbsp;s needs only 0.7&nbsp;m. So the paper lets the solver choose the
        length of every slot. Their number is fixed, and they must add up to the length of the flight.
      </p>
      <p>Here is the quickest legal way past one zone, with a given number of slots.</p>
      <Figure
        id="slots"
        title="Spending the slots"
        hint="The bars are the slots’ lengths. Set the lengths free, and change their number."
      >
        <Slots />
      </Figure>
      <p>
        Set free, the slots shorten beside the zone, where a short slot buys a tight circle. Far from it they grow long,
        since out there a large circle is in nobody’s way.
      </p>

      <h2>Whole slots, by penalty</h2>
      <p>
        This paper also gives each slot wholly to one node. A share {m`s`} between 0 and 1 is whole just when{" "}
        {m`s(1-s) \le 0`}, which is not a convex rule. The function is concave, so its tangent at the present share{" "}
        {m`s_0`} lies above it, and is safe to use instead. But for a split slot no share at all makes the tangent zero,
        and the solver would have nothing to return.
      </p>
      <p>
        So let the rule be broken, at a price. A new variable, the <dfn>slack</dfn> {m`\red{\varphi}`}, measures by how
        much, and a <dfn>penalty</dfn> {m`\mu`} is charged on it, for every node and slot:
      </p>
      {equation`\max\; \orange{\blue{\eta} - \mu \sum \red{\varphi}} \quad\text{such that} \qquad s\,(1 - 2s_0) + s_0^2 \le \red{\varphi}`}
      <Figure
        id="penalty"
        title="The price of a split slot"
        hint="Two nodes share five slots, and the linear programme splits one at the dashed line. Raise the penalty."
      >
        <Whole />
      </Figure>
      <p>
        A small penalty only tilts the orange curve, and its top stays where it was. Past {m`\mu = 1.6`} the slot goes
        wholly to the node that had more of it, and the least rate {m`\blue{\eta}`} pays for that. The method raises the
        penalty every round, so it need not know in advance how much is enough.
      </p>

      <h2>The power step</h2>
      <p>
        The last block is the transmit power. Its average over the flight is limited, and so is its peak. With the path
        and the schedule held, the rate is already concave in the power, so this block needs no surrogate and is solved
        exactly.
      </p>
      <p>
        Let {m`\blue{p}`} be a slot’s power over the average allowed, so that its rate is{" "}
        {m`\log_2(1 + \blue{p}\gamma/d^2)`}. At the optimum a little more power earns the same in every slot that is
        free to take it. For one node, that gives
      </p>
      {equation`\blue{p} = \purple{L} - \frac{d^2}{\gamma}, \qquad \text{kept between 0 and the peak}`}
      <p>
        This is <dfn>water-filling</dfn>. Each slot is a vessel with its floor at {m`d^2/\gamma`}, and the budget is
        poured in until it stands at one level {m`\purple{L}`}.
      </p>
      <Figure
        id="power"
        title="Pouring the power"
        hint="The UAV flies straight over one node. Drag the node, and change the average power, which changes γ."
      >
        <Water />
      </Figure>
      <p>
        A weak transmitter spends its power near the node and nothing far away: at −10&nbsp;dBm the step raises the rate
        by 64%. At the paper’s 20&nbsp;dBm every floor is low, the power is almost even, and the gain is under 0.01%.
        With several nodes each has a level of its own, higher for a node that is harder to serve.
      </p>

      <h2>The two rules in flight</h2>
      <p>Now the whole method: it collects data from two nodes with a zone between them, once under each rule.</p>
      <Figure id="rules" title="What the checker finds" hint="Switch the rule, and resize the zone.">
        <Rules />
      </Figure>
      <p>
        Under the waypoints-only rule every waypoint is legal, and the flight is not. Its cheating earns it less than
        one per cent more rate, so that is all that the guarantee costs.
      </p>

      <h2>Where we depart from the paper</h2>
      <ul>
        <li>
          The paper’s path step changes the slot lengths but drops the limit on average power, which depends on them. We
          keep the limit. Only the figure of the power step varies the power.
        </li>
        <li>
          With the paper’s constants, the quadratic transform changes the slot lengths very slowly, and may never
          settle. We cap the number of rounds, so the method’s slots stay nearly equal. “Spending the slots” minimises
          the flight time instead, which needs no transform.
        </li>
        <li>The penalty has no slope at a share of one half, so we round any share that is still split at the end.</li>
        <li>The first path must already be legal, so we route it round the zones.</li>
      </ul>
      <Sources papers={[PAPERS.noFly]} />

      <h2>Challenge</h2>
      <p>
        All four waypoints below are legal, and the flight is not. Using just these four, make the checker accept it, at
        a rate within 2% of the paper’s method.
      </p>
      <Figure
        id="slalom"
        challenge
        title="The slalom"
        hint="Drag the waypoints. Any part of the flight inside a zone turns red."
      >
        <Challenge />
        <Parameters scenario={SLALOM} />
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={SLALOM}
        method="no-fly"
        suggestion="In the workbench, draw zones of your own, and compare this method with its waypoints-only baseline."
        studies={{ "no-fly-radius": "the radius of the zones", "no-fly-count": "their number" }}
      />
    </>
  );
}
