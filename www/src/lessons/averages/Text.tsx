import type { JSX } from "preact";
import { equation, Figure, Gamma, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { Gap } from "./Gap";
import { Jensen } from "./Jensen";
import { Run } from "./Run";
import { MISSION } from "./scenarios";
import { Slack } from "./Slack";
import { Staircase } from "./Staircase";
import { Trial } from "./Trial";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Now the goal changes. Every node must average 2.4&nbsp;bit/s/Hz over the flight, and we want the{" "}
        <em>shortest</em> flight that does it. The channel’s gain is random, and the nodes adapt their rate to it as
        they go, so what counts is the <dfn>expected rate</dfn>, {m`\mathbb E[r]`}. The <dfn>expectation</dfn>{" "}
        {m`\mathbb E`} of a random quantity is its mean in the long run: each outcome times its chance, added up. For
        the rate that is an awkward integral. The usual shortcut is to put the mean gain into Shannon’s formula instead.
      </p>

      <h2>Jensen’s gap</h2>
      <p>
        Take the simplest random gain {m`\purple{g}`}: one bad value and one good one, equally likely, with a mean of 1.
        It multiplies a mean SNR {m`S`}.
      </p>
      <Figure
        id="jensen"
        title="Two outcomes"
        hint="Drag either gain. The mean gain stays at 1, but the mean rate does not stay put."
      >
        <Jensen />
      </Figure>
      <p>
        The logarithm bends downwards, so the bad outcome loses more than the good one wins. The mean of the two rates
        lies on the chord, and the chord lies under the curve. This is <dfn>Jensen’s inequality</dfn>, and it holds for
        any distribution:
      </p>
      {equation`\blue{\mathbb E\bigl[\log_2(1 + \purple{g}S)\bigr]} \;\le\; \orange{\log_2\bigl(1 + \mathbb E[\purple{g}]\,S\bigr)}`}

      <h2>How large is the gap?</h2>
      <p>
        In the paper’s channel, a ray is clear with a chance that grows with its elevation. A clear ray fades only
        mildly. A blocked one fades deeply, and suffers <dfn>shadowing</dfn> too: a further random loss, normal in
        decibels. The shortcut uses the mean gain of each of these two states. With this paper’s radio, {m`\gamma`} is{" "}
        <Gamma scenario={MISSION} />.
      </p>
      <Figure
        id="gap"
        title="The gap in a real channel"
        hint="The UAV flies at 30&nbsp;m. Drag it away from the node, and change the shadowing."
      >
        <Gap />
      </Figure>
      <p>
        Overhead the ray is almost surely clear, and the shortcut is harmless. At 100&nbsp;m, with 10&nbsp;dB of
        shadowing, it overstates the rate by two thirds. A planner in a hurry keeps as far from each node as it dares,
        so it heads for just where the error is.
      </p>

      <h2>A staircase from below</h2>
      <p>
        We need an estimate that errs on the safe side. Line up all the outcomes from worst to best. The expected rate
        is the area under that curve. Cut it into {m`U`} steps of equal chance, and count each step at its{" "}
        <em>worst</em> gain {m`g_u`}, the quantile at {m`(u-1)/U`}:
      </p>
      {equation`\green{\frac1U \sum_{u=1}^{U} \log_2(1 + g_u S)} \;\le\; \blue{\mathbb E[r]}`}
      <Figure
        id="staircase"
        title="The quantile staircase"
        hint="Add steps, and watch the bound close in from below. Then look at a blocked link, and at both."
      >
        <Staircase />
      </Figure>
      <p>
        The first step always counts for nothing, since the worst gain is zero. A blocked ray has two random gains, so
        it gets {m`U \times U`} steps. The real link is sometimes one and sometimes the other, so under “Both” each
        takes a width equal to its chance. There, with the paper’s {m`U = 40`} and {m`K = 15`}&nbsp;dB, the bound is 6%
        low, where the shortcut is 66% high. And it is only a sum of Shannon rates, which SCA already knows how to
        handle.
      </p>

      <h2>Slack, and a penalty on it</h2>
      <p>
        SCA improves a plan that already obeys the rules. But here a rule is the hard part: we may not know of any
        flight that serves every node. And a flight that only just does is hemmed in, since almost any step would break
        the rule.
      </p>
      <p>
        So let the rule be broken, at a price. The <dfn>slack</dfn> {m`\red{\rho} \ge 0`} is the rate that the worst
        node is allowed to lack, and the <dfn>penalty</dfn> {m`\mu`} (the paper’s {m`\eta`}) is what each unit of it
        costs, in seconds:
      </p>
      {equation`\min\; \orange{T + \mu\,\red{\rho}} \quad\text{such that} \qquad \blue{\bar r_k} \ge r_\text{required} - \red{\rho}`}
      <p>
        Every flight is now allowed, with enough slack. Try it with one node and one variable. The UAV flies over the
        node in a time {m`T_0`}, collecting {m`D_0`}, and may also hover there at a rate {m`r`}. Its mean rate is
      </p>
      {equation`\blue{\bar r} = \frac{D_0 + r\,(T - T_0)}{T}`}
      <Figure
        id="penalty"
        title="What a shortfall costs"
        hint="Raise the penalty until the cheapest flight meets the requirement."
      >
        <Slack />
      </Figure>
      <p>
        While slack is cheap, the best plan is to hurry and pay the fine. As the penalty rises the UAV hovers for
        longer, and {m`T = \sqrt{\mu\,(r T_0 - D_0)}`}. From {m`\mu = 5.1`} the lowest point is the corner where the
        slack is zero, and there it stays. A finite penalty is enough to give the exact answer to the real problem.
      </p>
      <p>
        Nobody knows that penalty in advance, so the method starts low and multiplies it by 1.5 every round. Here it is
        on the whole mission.
      </p>
      <Figure
        id="run"
        title="Down, and up again"
        hint="Slide through the rounds, and watch the time and the slack together."
      >
        <Run />
      </Figure>
      <p>
        The time falls fast, and then <em>rises</em>. Nothing has gone wrong. The quick flights in the dip do not serve
        their nodes, as the slack shows, and the rising penalty makes the solver buy that rate back with time. Only a
        round with no slack is an answer.
      </p>

      <h2>The Monte Carlo verdict</h2>
      <p>
        Plan the mission once with each estimate. Both planners believe that they have met the requirement. To find out,
        fly each plan many times, drawing the blockage and the fading at random, and average.
      </p>
      <Figure
        id="trial"
        title="Fly it and see"
        hint="Each bar is a 95% confidence interval. Draw more flights until the bars leave no doubt."
      >
        <Trial />
      </Figure>
      <p>
        The <b class="tone-orange">average-channel</b> plan is quicker, and it fails. The shortest flight has nothing to
        spare, so any overestimate becomes a shortfall. The <b class="tone-green">staircase</b> plan passes, with a
        little in hand.
      </p>

      <h2>Where we depart from the paper</h2>
      <ul>
        <li>
          Its rate constraint divides by the mission time, which is a variable, so it is not convex as printed. We
          multiply through.
        </li>
        <li>
          It takes each rate at a waypoint, and such a plan can fall just short in flight. We set the last schedule on
          the bound integrated along the path.
        </li>
        <li>We tabulate the sum of 1,600 terms once. The figures here use 80 slots in place of 160, for speed.</li>
      </ul>
      <Sources papers={[PAPERS.expectedRate]} />

      <h2>Challenge</h2>
      <p>
        An engineer might keep the shortcut and simply ask it for more than is needed. Find a request that really
        delivers 2.4&nbsp;bit/s/Hz to every node, and takes at most 25% longer than the staircase plan.
      </p>
      <Figure
        id="pad-the-target"
        challenge
        title="Pad the target"
        hint="Each move of the slider plans on the average channel. The checker then uses the real one."
      >
        <Challenge />
        <Parameters scenario={MISSION} />
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={MISSION}
        method="expected-rate"
        suggestion="In the workbench, raise the required rate until the UAV has to hover over every node."
        studies={{
          "expected-rate-estimate": "estimated against actual rate",
          "expected-rate-required": "the required rate",
          "expected-rate-speed": "the speed",
          "expected-rate-k": "the K-factor",
          "expected-rate-margin": "the margin",
        }}
      />
    </>
  );
}
