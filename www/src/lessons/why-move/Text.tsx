import type { JSX } from "preact";
import { equation, Figure, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { Fairness } from "./Fairness";
import { RateAndDistance } from "./RateAndDistance";
import { HURRIED, THREE_NODES } from "./scenarios";
import { Schedule } from "./Schedule";
import { Speed } from "./Speed";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Sensors are scattered over a field. Each has a weak radio and data to send. We could raise a mast and listen
        from there, or we could send a drone, a <dfn>UAV</dfn>, to go and listen from close by. This lesson shows what
        the flying buys, and sets up the problem that every later lesson solves.
      </p>

      <h2>Rate falls with distance</h2>
      <p>
        In clear air, received power falls with the square of the distance {m`\purple{d}`}. Fold the transmit power, the
        antennas and the noise into one constant {m`\gamma`}, the signal-to-noise ratio (SNR) at one metre. Shannon’s
        formula then gives the rate, in bits a second for each hertz of bandwidth:
      </p>
      {equation`\blue{r} = \log_2\!\left(1 + \frac{\gamma}{\purple{d}^2}\right)`}
      <p>
        Radio powers span many powers of ten, so they are quoted in <dfn>decibels</dfn>. A ratio {m`x`} is{" "}
        {m`10 \log_{10} x`}&nbsp;dB: twice is 3&nbsp;dB, ten times is 10&nbsp;dB, and to multiply two ratios you add
        their decibels. A power in <dfn>dBm</dfn> is its ratio to one milliwatt. Here a node sends 20&nbsp;dBm, the
        first metre has a gain of −50&nbsp;dB, and the noise is −80&nbsp;dBm. So {m`\gamma`} is {m`20 - 50 + 80 = 50`}
        &nbsp;dB, which is {m`10^5`}.
      </p>
      <Figure
        id="one-link"
        title="One link"
        hint="Drag the UAV. Every handle in these lessons also answers to the arrow keys."
      >
        <RateAndDistance />
      </Figure>
      <p>
        Check it by hand. At 200&nbsp;m east and 100&nbsp;m up, {m`\purple{d}^2`} is 50,000&nbsp;m², so the SNR is 2 and
        the rate is 1.58&nbsp;bit/s/Hz. The small print under every figure gives what you need to do the same. Watch its{" "}
        {m`\gamma`}, because later lessons use other radios.
      </p>
      <p>
        The curve is a hill with the sensor, or <dfn>node</dfn>, under its top. The lower the UAV flies, the taller and
        sharper the hill. For the rest of this lesson, safety keeps it at 50&nbsp;m.
      </p>

      <h2>Fairness has a price</h2>
      <p>
        Two nodes share one channel, so they take turns. Give N1 a share {m`\purple{s}`} of the time and N2 the rest.
        How large should the share be?
      </p>
      <Figure
        id="taking-turns"
        title="Taking turns"
        hint="Drag the share to make the sum as large as you can. Then do the same for the lesser rate."
      >
        <Fairness />
      </Figure>
      <p>
        The sum is largest when the nearer node gets all the time and the other is never heard. That is useless for a
        sensor network, so we maximise the rate of the worst-served node instead. This is <dfn>max-min fairness</dfn>:
      </p>
      {equation`\max_{\purple{s}}\; \green{\min}\bigl\{\, \purple{s}\,\blue{r_1},\; (1-\purple{s})\,\orange{r_2} \bigr\}`}
      <p>
        The best share is where the two lines cross. It gives <em>more</em> time to the weaker link. Now drag the UAV
        and watch the fairest rate: closing on one node means leaving the other. Even the best place, the middle, gives
        each only 0.87&nbsp;bit/s/Hz. No parking place is good for both.
      </p>

      <h2>Who talks when</h2>
      <p>
        So let the UAV move. It flies straight past three nodes, and each node’s rate rises and falls in turn. The{" "}
        <dfn>schedule</dfn> says who talks when.
      </p>
      <Figure
        id="schedule"
        title="A schedule"
        hint="Drag the two handovers to raise the least rate. Then compare with the linear programme."
      >
        <Schedule />
      </Figure>
      <p>
        A computer does this by cutting the flight into {m`N`} short <dfn>slots</dfn>. Let {m`s_k[n] \ge 0`} be node{" "}
        {m`k`}’s share of slot {m`n`}, and {m`r_k[n]`} its rate there. With the path fixed the rates are just numbers,
        so finding the best least rate {m`\green{\eta}`} is a <dfn>linear programme</dfn>, which can be solved exactly:
      </p>
      {equation`\max_{s,\,\green{\eta}}\; \green{\eta} \quad\text{such that} \qquad \frac1N \sum_n s_k[n]\, r_k[n] \ge \green{\eta}, \qquad \sum_k s_k[n] \le 1`}
      <p>
        Its answer has a simple shape. The programme puts a <dfn>price</dfn> on each node’s data (its dual variable),
        high for a node that is hard to serve, and each slot goes to the highest price times rate. Choose the linear
        programme in the figure and multiply by the prices: the handovers fall just where the curves cross.
      </p>

      <h2>Now choose the path</h2>
      <p>
        A moving UAV can be near each node <em>while that node talks</em>. Below, the solver picks both the path and the
        schedule for a loop of 60 seconds. The grey UAV marks the best place to park.
      </p>
      <Figure
        id="speed"
        title="What speed buys"
        hint="Slide the top speed. The path takes the colour of the node that is talking."
      >
        <Speed />
      </Figure>
      <p>
        A slow UAV only leans towards each node. A fast one visits each and hovers there: at 30&nbsp;m/s it more than
        doubles the parked rate. No speed can pass 1.79&nbsp;bit/s/Hz, which is a third of the rate straight overhead.
      </p>

      <h2>Where we depart from the papers</h2>
      <p>
        All five papers start from this model, and take the rate at one point in each slot. We let no method mark its
        own work. One <dfn>checker</dfn> flies every plan along its whole continuous path, with the exact channel and
        the exact obstacles. A method’s own figure is its <em>promise</em>, and the checker’s is what it{" "}
        <em>delivers</em>. The later lessons are mostly about the gap between the two.
      </p>
      <Sources papers={[PAPERS.rician]} />

      <h2>Challenge</h2>
      <p>
        You have 42 seconds at 20&nbsp;m/s to get from start to end, too little to visit every node. You choose the
        path. The linear programme chooses the schedule, and at which waypoints to wait out any spare time (the seconds
        under them). Can you beat the solver? Within 2% is a pass.
      </p>
      <Figure
        id="beat-the-solver"
        challenge
        title="Beat the solver"
        hint="Drag the waypoints, or press Draw and sketch a path in one stroke."
      >
        <Challenge />
        <Parameters scenario={HURRIED} />
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={THREE_NODES}
        method="auto"
        suggestion="Open this field in the workbench, drag a node far from the others, and see whose time pays for it."
        studies={{ "rician-duration": "the length of the flight", "hybrid-nodes": "the number of nodes" }}
      />
    </>
  );
}
