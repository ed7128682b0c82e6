import type { JSX } from "preact";
import { equation, Figure, Gamma, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { BestAltitude } from "./BestAltitude";
import { Challenge } from "./Challenge";
import { Fades } from "./Fades";
import { Fit } from "./Fit";
import { PathStep } from "./PathStep";
import { Promises } from "./Promises";
import { Quantile } from "./Quantile";
import { PAST_ANOTHER, PAST_ONE } from "./scenarios";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        If only distance mattered, a UAV would always fly as low as it is allowed. But a real signal arrives by many
        paths: the direct ray, and echoes off the ground and whatever stands on it. They add up differently from moment
        to moment, so the received power flickers. This is <dfn>fading</dfn>.
      </p>
      <p>
        This lesson uses the paper’s radio, for which {m`\gamma`} is <Gamma scenario={PAST_ONE} />.
      </p>

      <h2>Steep links are steady</h2>
      <p>
        In <dfn>Rician</dfn> fading, the factor {m`\green{K}`} is the power of the direct ray over that of the echoes. A
        ray that skims the ground picks up many echoes, and a steep one few. Here {m`\green{K}`} climbs evenly in
        decibels with the <dfn>elevation</dfn> {m`\purple{\theta}`}:
      </p>
      {equation`\green{K} = 30\ \text{dB} \times \frac{\purple{\theta}}{90^\circ}`}
      <Figure id="fades" title="Fading against elevation" hint="Drag the UAV from the horizon to overhead.">
        <Fades />
      </Figure>
      <p>
        The fading gain multiplies the SNR, and its mean is always 1, or 0&nbsp;dB. What changes is how deep the dips
        go.
      </p>

      <h2>The power you can count on</h2>
      <p>
        A node must choose its rate before it knows the fade. If the gain then dips too low, that block of data is lost:
        an <dfn>outage</dfn>. So we accept a small chance {m`\red{\varepsilon}`} of outage, and plan on the gain{" "}
        {m`\orange{f}`} that the link falls below just that often. It is called the <dfn>effective fading power</dfn>.
      </p>
      {equation`\Pr(\blue{\text{gain}} < \orange{f}) = \red{\varepsilon} \qquad r = \log_2\!\left(1 + \frac{\orange{f}\,\gamma}{d^2}\right)`}
      <Figure
        id="quantile"
        title="The outage quantile"
        hint="The effective power is where the curve crosses ε. Slide the elevation, then the outage."
      >
        <Quantile />
      </Figure>
      <p>
        At 1% outage, a link at the horizon can count on less than 2% of its mean power. Overhead it can count on 90%.
        The angle alone is worth 18&nbsp;dB, as much as being eight times nearer.
      </p>

      <h2>A curve that a solver can use</h2>
      <p>
        SCA needs a formula, and {m`\orange{f}`} has none: it comes from inverting Marcum’s Q-function. But against{" "}
        {m`\sin\theta`}, which is just height over distance, it looks like an S. So the paper fits a logistic curve and
        plans with that:
      </p>
      {equation`\orange{f} \approx \purple{C_1 + \frac{1 - C_1}{1 + e^{-(B_1 + B_2 \sin\theta)}}}`}
      <Figure
        id="fit"
        title="The logistic fit"
        hint="Change the channel. The fit is made afresh, by least squares, each time."
      >
        <Fit />
      </Figure>

      <h2>The best altitude</h2>
      <p>
        Climbing now cuts both ways. It lengthens the link, which costs power, and it steepens the link, which calms the
        fading.
      </p>
      <Figure
        id="best-altitude"
        title="Angle against distance"
        hint="Drag the UAV up to the green dot. Then move it nearer to the node, and further away."
      >
        <BestAltitude />
      </Figure>
      <p>
        If you <b class="tone-orange">ignore fading</b>, lower is always better. <b class="tone-blue">With it</b>, the
        lowest altitude is best only near the node. Further out, the best altitude is about equal to the distance along
        the ground: the UAV should look down at roughly 45°.
      </p>

      <h2>A dome for the path</h2>
      <p>
        SCA needs a concave surrogate, and now a move changes both the distance and the angle. Write{" "}
        {m`s = B_1 + B_2 \sin\theta`} for the argument of the logistic. The paper shows that the rate is convex in the
        pair {m`d^2`} and {m`e^{-s}`}, so it lies above its tangent plane at the present point, marked 0:
      </p>
      {equation`\blue{r} \;\ge\; r_0 - \orange{a}\left(\frac{d^2}{d_0^2} - 1\right) - \orange{b}\left(e^{s_0 - s} - 1\right)`}
      <p>
        One term charges for a longer link and the other for a flatter one. With {m`S = f\gamma/d_0^2`} the present SNR,
        and {m`C_1 = 0`}, the two costs are
      </p>
      {equation`\orange{a} = \frac{S}{(1 + S)\ln 2} \qquad \orange{b} = \orange{a}\,(1 - f)`}
      <p>
        One obstacle remains: {m`\sin\theta`} is not concave in the position. So the path is split into two blocks. With
        the ground position held, the sine is concave in the altitude. With the altitude held, it is convex in {m`d^2`},
        so its tangent can stand in for it, which errs on the safe side again:
      </p>
      {equation`\sin\theta \;\ge\; \sin\theta_0 \left(1 - \frac12\left(\frac{d^2}{d_0^2} - 1\right)\right)`}
      <Figure
        id="path-step"
        title="The path’s surrogate"
        hint="Press Step until the altitude settles. Then switch to the horizontal block, and back."
      >
        <PathStep />
      </Figure>
      <p>
        The altitude block walks up to the best altitude, a short way each step, because its dome is much narrower than
        the true hill. The horizontal block has no such balance to strike: nearer is both shorter and steeper, so its
        top is always over the node. In a real flight it is the speed limit and the other nodes that hold a waypoint
        back.
      </p>

      <h2>Promised and delivered</h2>
      <p>
        Here is the paper’s own flight: 26 seconds to cross a kilometre, with one node off to the side. We plan it
        twice, and the checker flies both plans through the same fading.
      </p>
      <Figure id="promises" title="Two planners, one channel" hint="Slide the outage. Both flights are planned again.">
        <Promises />
      </Figure>
      <p>
        The planner that ignores fading promises the most and delivers the least. At 1% outage it delivers under a third
        of its promise. The outage-aware planner climbs, delivers about half as much again, and keeps close to its word.
        Allow more outage and its lead shrinks.
      </p>

      <h2>Where we depart from the paper</h2>
      <ul>
        <li>
          We fit the logistic for each scenario’s own channel. For the paper’s channel that gives {m`B_1 = -4.145`} and{" "}
          {m`B_2 = 5.838`}, a slightly closer fit than its printed −4.322 and 6.075.
        </li>
        <li>We keep {m`C_1 \ge 0`}. A free fit makes it negative, and the paper’s proof of convexity then fails.</li>
        <li>
          In the altitude block we put a slightly lower curve in place of the sine, one that the solver’s cones can
          describe. The figure shows ours.
        </li>
        <li>
          For this flight the paper reports a gain of about 1.5 times in one place, and twofold in another. We reproduce
          the first.
        </li>
      </ul>
      <Sources papers={[PAPERS.rician]} />

      <h2>Challenge</h2>
      <p>
        Here is another sensor, and a path that hugs the lowest altitude. Reshape it to come within 10% of the paper’s
        method. The UAV can climb at 20&nbsp;m/s while it flies level at 50&nbsp;m/s, so a gentle climb costs no time.
      </p>
      <Figure
        id="fly-the-angle"
        challenge
        title="Fly the angle"
        hint="Move the waypoints in the view from above, and raise them in the view from the side."
      >
        <Challenge />
        <Parameters scenario={PAST_ANOTHER} />
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={PAST_ONE}
        method="rician"
        suggestion="In the workbench, slow the UAV’s climb or add more nodes, and see what happens to the altitude."
        studies={{
          "rician-duration": "the length of the flight",
          "rician-vertical-speed": "the vertical speed",
          "rician-outage": "the outage",
          "rician-k-max": "the largest K",
        }}
      />
    </>
  );
}
