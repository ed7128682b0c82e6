import type { JSX } from "preact";
import { equation, Figure, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { Ratio } from "./Ratio";
import { Replay } from "./Replay";
import { Ridge } from "./Ridge";
import { Sca } from "./Sca";
import { BLOCK_DESCENT, FOUR_NODES, ZIGZAG } from "./scenarios";
import { Tangent } from "./Tangent";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        A function is <dfn>convex</dfn> if it is shaped like a bowl: the chord between any two of its points lies on or
        above it, and each of its tangents on or below it. Turned over, as a dome, it is <dfn>concave</dfn>. A region is
        convex if it holds the whole line between any two of its points, as a disc does and a ring does not.
      </p>
      <p>
        To maximise a concave function over a convex region is a <dfn>convex problem</dfn>. It has no false summit, so a
        computer can solve it reliably, even in thousands of variables. But the rate is not a dome. It is a bell, with
        tails that curve the wrong way. All five papers get round this with the same few tricks, and each trick can be
        seen in one or two variables.
      </p>

      <h2>A dome under the bell</h2>
      <p>
        Plot the rate against the <em>squared</em> distance {m`u = d^2`}, and it becomes convex, and so lies above each
        of its tangents. So for any present point {m`\purple{u_0}`},
      </p>
      {equation`\blue{r(u)} \;\ge\; \orange{r(\purple{u_0}) + r'(\purple{u_0})\,(u - \purple{u_0})}`}
      <p>
        The slope {m`\orange{r'}`} is negative, and {m`u = x^2 + H^2`} for a UAV at position {m`x`} and height {m`H`}.
        Against position, then, the straight line is an upside-down parabola. That is our dome. We call it the{" "}
        <b class="tone-orange">surrogate</b>.
      </p>
      <Figure
        id="surrogate"
        title="One surrogate, seen two ways"
        hint="Drag the present position. The surrogate always touches the true rate there, and never rises above it."
      >
        <Tangent />
      </Figure>

      <h2>Successive convex approximation</h2>
      <p>
        Now climb. Build the surrogate where you stand, jump to its top, and repeat. This is{" "}
        <dfn>successive convex approximation</dfn>, or SCA. Below, a UAV looks for the best place to hover when three
        nodes get equal time. Their three parabolas add up to one.
      </p>
      <Figure
        id="sca"
        title="SCA, step by step"
        hint="Press Step until nothing moves. Then drag the point to the left of the valley, and step again."
      >
        <Sca />
      </Figure>
      <p>
        A step can never make things worse. The surrogate starts level with the truth, its top is at least that high,
        and the truth there is higher still:
      </p>
      {equation`\purple{\text{now}} \;\le\; \orange{\text{surrogate's top}} \;\le\; \green{\text{after}}`}
      <p>
        So SCA needs no step size. But it only climbs the hill that it starts on. Start on the left, and it settles on
        the lower peak.
      </p>

      <h2>The quadratic transform</h2>
      <p>
        Ratios need a different dome. Say a node wants the most rate per watt. The rate {m`A(p)`} is concave in the
        transmit power {m`p`}, and the power drawn is {m`B(p) = p + 0.1`}&nbsp;W. Their ratio is not concave. But for
        any number {m`\orange{\lambda}`},
      </p>
      {equation`\blue{\frac{A}{B}} \;\ge\; \orange{2\lambda\sqrt{A} - \lambda^2 B}`}
      <p>
        because the difference is a square, {m`(\sqrt{A} - \lambda B)^2 / B`}. The right side is concave in {m`p`}, and
        it touches the ratio when {m`\orange{\lambda} = \sqrt{A}/B`}. So set {m`\orange{\lambda}`} at the present point,
        jump to the top, and repeat. This is the <dfn>quadratic transform</dfn>.
      </p>
      <Figure id="ratio" title="Climbing a ratio" hint="Press Step, and watch λ settle as the point does.">
        <Ratio />
      </Figure>
      <p>
        The papers use it for products too. The data sent in a slot is its length {m`\delta`} times the rate, which is
        the ratio of {m`r`} to {m`1/\delta`}.
      </p>

      <h2>One block at a time</h2>
      <p>
        The real problem has two kinds of variable. With the path fixed, the schedule is a linear programme. With the
        schedule fixed, SCA improves the path. Each kind is a <dfn>block</dfn>. To hold all the blocks but one, improve
        that one, and go on to the next is <dfn>block coordinate descent</dfn>, or block descent for short. (The name
        comes from minimising; here it climbs.) Neither block can lose ground, so the process settles. But where?
      </p>
      <p>
        Take the smallest case: one position {m`x`} between two nodes, and one share {m`s`}. The lesser rate is a
        landscape with a sharp ridge, along which both nodes get the same.
      </p>
      <Figure
        id="ridge"
        title="Stuck on a ridge"
        hint="Drag the starting point. A block can move only up and down, or only left and right."
      >
        <Ridge />
      </Figure>
      <p>
        The first schedule step lands on the ridge, and there block descent <b class="tone-orange">stalls</b>. Changing
        the share alone robs one node. Changing the position alone robs one too. The way up is diagonal: move towards
        the weaker node <em>and</em> hand some of its time to the other. A <b class="tone-green">joint step</b> sees
        that, because it approximates the problem in both variables at once.
      </p>
      <p>
        The same happens with a whole path. Here is a real run. When it has stalled, we hand its plan to a solver that
        takes joint steps.
      </p>
      <Figure
        id="real-run"
        title="A real run"
        hint="Slide through the steps, and watch the solid path. Most of the gain comes in the first few."
      >
        <Replay />
      </Figure>

      <h2>Where we depart from the papers</h2>
      <ul>
        <li>
          In theory a step never loses ground. In practice a solver’s answer is inexact, and a few of the published
          surrogates are not true lower bounds. So we test every step, and shorten one that is worse or breaks a
          constraint.
        </li>
        <li>
          The papers use block descent throughout, and so do our versions of them. The joint steps belong to{" "}
          <code>auto</code>, the workbench’s default planner, which also tries several starting paths.
        </li>
      </ul>
      <Sources papers={[PAPERS.rician, PAPERS.quadraticTransform]} />

      <h2>Challenge</h2>
      <p>
        Here is another field. Block descent has stopped, sure that no block can do better. Prove that it stopped short:
        beat it by 5%.
      </p>
      <Figure
        id="beat-block-descent"
        challenge
        title="Beat block descent"
        hint="Drag the waypoints. The schedule follows by itself."
      >
        <Challenge />
        <Parameters scenario={FOUR_NODES} />
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={ZIGZAG}
        method={BLOCK_DESCENT}
        suggestion="The workbench can replay any method step by step. Move the nodes, and compare this one with auto."
        studies={{ "rician-duration": "the length of the flight", "hybrid-nodes": "the number of nodes" }}
      />
    </>
  );
}
