import type { JSX } from "preact";
import { equation, Figure, Gamma, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { Indicator } from "./Indicator";
import { Plane } from "./Plane";
import { Promises } from "./Promises";
import { Samples } from "./Samples";
import { STREET, TWO_BUILDINGS } from "./scenarios";
import { Shadows } from "./Shadows";
import { Switches } from "./Switches";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Suppose that we have a map of the buildings. Then there is no guessing: the ray from a node to the UAV either
        has <dfn>line of sight</dfn>, or it is blocked. A blocked signal still arrives, by reflection, but here it is
        30&nbsp;dB weaker and falls off faster with distance. The paper’s radio is a strong one: {m`\gamma`} is{" "}
        <Gamma scenario={TWO_BUILDINGS} />.
      </p>

      <h2>Shadows</h2>
      <p>
        Think of the node as a lamp on the ground. Each building throws a <b class="tone-purple">shadow</b> into the
        sky.
      </p>
      <Figure
        id="shadow"
        title="Where the node is hidden"
        hint="Drag the UAV into a shadow. Then climb until the shadow slides out from under it."
      >
        <Shadows />
      </Figure>
      <p>
        At a shadow’s edge 100&nbsp;m from the node, the rate drops from 19.9 to 5.4&nbsp;bit/s/Hz. In the clear,
        doubling the distance costs only 2. That cliff is what makes the problem hard: SCA follows slopes, and nothing
        in the slope warns of a cliff.
      </p>

      <h2>Sampling the ray</h2>
      <p>
        A ray has infinitely many points, and a solver can take only so many constraints. So cut the ray into {m`U`}{" "}
        equal pieces, and call it clear if none of their ends is inside a building.
      </p>
      <Figure
        id="samples"
        title="A corner slips through"
        hint="The samples below are fooled. Add pieces until they are right, then drag the UAV up to fool them again."
      >
        <Samples expand={false} />
      </Figure>
      <p>
        More samples only make the missed corner smaller. A solver loves such corners, since each is a place where it is
        paid for a clear link that does not exist.
      </p>

      <h2>The expanded box</h2>
      <p>
        So test the samples against a larger box. Two samples are a distance {m`\blue{\ell}`} apart. The piece between
        them reaches furthest into a corner when it crosses at 45°, and then it reaches in by
      </p>
      {equation`\orange{m} = \frac{\blue{\ell}}{2\sqrt 2}`}
      <p>
        from each face. Move the walls and the roof out by that margin. Now, if every sample is outside the expanded
        box, the whole ray misses the real one.
      </p>
      <Figure
        id="expanded-box"
        title="Never fooled"
        hint="The same ray, tested against the dashed box. Try to fool it."
      >
        <Samples expand />
      </Figure>
      <p>
        The test can still be wrong, but only by calling a clear ray blocked. That error is safe, and more pieces shrink
        it.
      </p>

      <h2>The separating plane</h2>
      <p>
        The UAV must not hit the building either. The same margin works, with {m`\blue{\ell}`} now the longest step
        between waypoints. But “outside a box” means left of it <em>or</em> right of it <em>or</em> above it, and a
        convex solver cannot say “or”.
      </p>
      <p>
        So each round, find the point {m`\purple{\boldsymbol\chi}`} of the expanded box that is nearest to the present
        waypoint {m`\blue{\mathbf q_0}`}. Lay a plane through it, square to the line between them, and keep the next
        waypoint {m`\green{\mathbf q}`} on the near side. With a dot for the scalar product, that is one linear
        constraint:
      </p>
      {equation`(\blue{\mathbf q_0} - \purple{\boldsymbol\chi}) \cdot (\green{\mathbf q} - \purple{\boldsymbol\chi}) \ge 0`}
      <Figure
        id="plane"
        title="One plane at a time"
        hint="Drag the waypoint round the building. Press Step to move it as near to the node as the plane allows."
      >
        <Plane />
      </Figure>
      <p>
        The plane forbids far more than the building, but it is laid afresh each round, so the waypoint can work its way
        round a corner. Start it squarely behind the building, though, and it stops at the wall. Once again, the first
        path matters.
      </p>

      <h2>Switches, and big M</h2>
      <p>
        A plane will not do for the ray. A waypoint <em>must</em> stay outside the box, but a ray may pass through it
        and merely earn less. The solver needs a rule that it can switch off. So give each sample a <dfn>switch</dfn>{" "}
        {m`\purple{\beta}`} for each way of being outside: east or west, north or south, and above. Measured from the
        middle of the building’s base, for a box of width {m`W`} and height {m`H`}, the first and last are
      </p>
      {equation`x^2 \ge \left(\tfrac{W}{2} + \orange{m}\right)^2 - M\,(1 - \purple{\beta_x}) \qquad z \ge H + \orange{m} - M\,(1 - \purple{\beta_z})`}
      <p>
        With {m`\purple{\beta} = 1`} the last term vanishes, and the sample has to be beyond that face. With{" "}
        {m`\purple{\beta} = 0`} a large constant {m`M`} is taken off, and the rule asks nothing. This is the{" "}
        <dfn>big-M</dfn> method. “Or” has become arithmetic: a sample is outside if one of its switches is on.
      </p>
      <p>
        A convex solver cannot have on and off, so each switch may lie anywhere from 0 to 1, and the solver turns it up
        as far as its rule allows. A sample counts by its best switch, and the ray by its worst sample. Call that the
        ray’s {m`\purple{\beta}`}.
      </p>
      <Figure
        id="big-m"
        title="Three switches a sample"
        hint="Each sample inside the box shows its best β. Change M. Then drag the UAV up until the ray clears."
      >
        <Switches />
      </Figure>
      <p>
        {m`M`} must be large enough to switch every rule off. Where the figure starts, the ray runs along the building’s
        middle, so the north–south rule needs {m`M \ge 255`}. Any less asks for a {m`\purple{\beta}`} below 0, and the
        problem has no solution. But too large an {m`M`} flatters: at 10,000 this blocked ray has a {m`\purple{\beta}`}{" "}
        of 0.999. So we give each rule the least {m`M`} that switches it off. Then {m`\purple{\beta}`} climbs from 0 in
        the middle of the box’s base to 1 at its surface.
      </p>

      <h2>Softening the cliff</h2>
      <p>
        That leaves the cliff. Let an <dfn>indicator</dfn> {m`\purple{c}`} be 1 for a clear ray and 0 for a blocked one,
        and let the solver believe in a blend of the two SNRs:
      </p>
      {equation`\orange{r} = \log_2\bigl(1 + \purple{c}\,S_\text{clear} + (1-\purple{c})\,S_\text{blocked}\bigr)`}
      <p>
        The true indicator is a step, 0 until the ray’s {m`\beta`} reaches 1. The paper bends a ramp towards that step,
        with a <dfn>sharpness</dfn> {m`a`}:
      </p>
      {equation`\purple{c} = \max\bigl(\beta/a,\; 1 - a\,(1-\beta)\bigr)`}
      <Figure
        id="indicator"
        title="Sharpening the indicator"
        hint="The UAV flies east at 50&nbsp;m, over the building and into its shadow. Drag it, and raise the sharpness."
      >
        <Indicator />
      </Figure>
      <p>
        A soft indicator gives the solver a slope that leads out of the shadow, and the step never believes in more than
        the truth. So the solver starts soft and sharpens each round. It must go all the way. The logarithm is so
        forgiving that even at {m`a = 100`}, with the UAV 100&nbsp;m east and an indicator under 0.01, the solver
        believes in more than twice the real rate.
      </p>
      <p>
        Here are all the parts at work, with four nodes among two buildings that rise above the UAV’s lowest altitude.
      </p>
      <Figure
        id="promises"
        title="Two planners, two buildings"
        hint="Both keep clear of the walls, but only one knows about shadows. Slide the length of the flight."
      >
        <Promises />
      </Figure>
      <p>
        The planner that ignores shadows listens to nodes that it cannot see. Each dip in its rate is such a stretch,
        and they break its promise. The blockage-aware planner promises less, and delivers nearly all of it. (It tests
        rays only at its waypoints, so it can still brush a shadow between two of them.)
      </p>

      <h2>Where we depart from the paper</h2>
      <ul>
        <li>
          The paper’s sharpness starts at 0.01 and grows by a tenth each round, so it takes 48 rounds to reach 1. We
          start at 1, double it each round, and finish on the step itself.
        </li>
        <li>
          Its {m`M = 300`} is too small for its own building of 40&nbsp;m, which needs at least 400. We derive {m`M`}{" "}
          from the geometry.
        </li>
        <li>
          It adds up a sample’s three switches, so that three fractions can pass for a clear ray. We take the best of
          the three.
        </li>
        <li>Its plane vanishes when a waypoint touches the expanded box. There we use the box’s face.</li>
        <li>Its margin assumes that one step cannot leap the building. Where one could, we widen the margin.</li>
      </ul>
      <Sources papers={[PAPERS.blockage]} />

      <h2>Challenge</h2>
      <p>
        This path stays in the street, where the nodes are hidden for much of the way. Go round, between or over the
        buildings, and reach three quarters of the rate of our own solver, <code>auto</code>. You have 22 seconds at
        10&nbsp;m/s, and can climb at 5&nbsp;m/s.
      </p>
      <Figure
        id="out-of-the-shadows"
        challenge
        title="Out of the shadows"
        hint="Move the waypoints in the view from above, and raise them in the view from the side."
      >
        <Challenge />
        <Parameters scenario={STREET} />
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={TWO_BUILDINGS}
        method="blockage"
        suggestion="In the workbench, turn on the radio map to see the shadows in three dimensions, and then move a building."
        studies={{
          "blockage-duration": "the length of the flight",
          "blockage-power": "the transmit power",
          "blockage-nlos-exponent": "the loss behind a building",
        }}
      />
    </>
  );
}
