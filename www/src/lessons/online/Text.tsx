import type { JSX } from "preact";
import { equation, Figure, Gamma, Given, m, Onward, Parameters, Sources } from "../kit";
import { PAPERS } from "../papers";
import { Challenge } from "./Challenge";
import { City } from "./City";
import { Decision } from "./Decision";
import { League } from "./League";
import { Odds } from "./Odds";
import { Offline } from "./Offline";
import { Race } from "./Race";
import { MISSION, RACE_CITY } from "./scenarios";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Often there is no map. Before take-off we know where the nodes are and what kind of town surrounds them, but not
        where each building stands. In the air, the UAV can tell at once which nodes it can hear. The paper uses both
        kinds of knowledge: statistics to choose the path, and observation to use that path well.
      </p>

      <h2>A city from three numbers</h2>
      <p>
        Describe a town by the share of its ground that is built on, the number of buildings per square kilometre and
        their typical height. To draw a city, fill the cells of a square grid at random, and give each building a random
        height.
      </p>
      <Figure id="city" title="Random cities" hint="Drag the UAV, climb, and draw more cities.">
        <City />
      </Figure>

      <h2>The odds of a clear ray</h2>
      <p>
        In one city a ray is either clear or not. Over many cities it has a <em>chance</em> {m`\orange{P}`} of being
        clear, which depends mostly on its elevation {m`\theta`}. Cast many rays, count, and fit an S-shaped curve:
      </p>
      {equation`\orange{P(\theta)} = B_3 + \frac{1 - B_3}{1 + e^{-(B_1 + B_2\theta)}}`}
      <Figure
        id="odds"
        title="Fitting the curve"
        hint="One city is a poor guide. Draw more until the curve settles, then change the kind of city."
      >
        <Odds />
      </Figure>

      <h2>Offline: play the odds</h2>
      <p>
        The <dfn>expected rate</dfn> {m`\mathbb E[r]`} is the mean over all cities: each outcome times its chance, added
        up. A blocked link here carries almost nothing, so that is a little over the chance of a clear ray times the
        rate of one:
      </p>
      {equation`\mathbb E[r] \;\ge\; \orange{P(\theta)}\, \log_2\!\left(1 + \frac{\gamma}{d^{2.5}}\right)`}
      <p>
        Here {m`\gamma`} is <Gamma scenario={MISSION} />, and the planner uses the paper’s own curve for an urban area.
        Climbing improves the odds but lengthens the link. Block coordinate descent with SCA strikes the balance, on the
        ground, where there is time to compute.
      </p>
      <Figure
        id="offline"
        title="The offline plan"
        hint="Delivered here is the worst node’s expected rate. Slide the length of the flight."
      >
        <Offline />
      </Figure>
      <p>
        The planner that assumes clear rays stays low, and in 10 seconds delivers under half of its promise. The one
        that plays the odds climbs between the nodes, and delivers more on a short flight and on a long one. Given 26
        seconds, the first planner has time to get near each node, where rays are steep, so it keeps more of its
        promise.
      </p>

      <h2>Online: use what you see</h2>
      <p>
        The UAV flies through one city, not the average of all. If a building hides a node during its turn, that node
        loses its data, and the worst node sets the score. A new path would take too long to compute in the air. But on
        a <em>fixed</em> path, both who talks and how long to spend on each stretch are a linear programme, quick enough
        to solve again at every waypoint. It balances three terms for each node:
      </p>
      {equation`\text{data so far} \;+\; \text{seen now} \;+\; \text{expected later}`}
      <ul>
        <li>
          <dfn>None</dfn> follows the offline schedule, come what may.
        </li>
        <li>
          <dfn>ACS</dfn>, adaptive communication scheduling, chooses again who talks.
        </li>
        <li>
          <dfn>JA</dfn>, joint adaptation, also changes speed: it hurries through shadows and lingers in the clear.
        </li>
        <li>
          <dfn>Clairvoyant</dfn> knows the whole city in advance. No real UAV does, but it shows the most that this path
          can give.
        </li>
      </ul>
      <Figure
        id="race"
        title="The race"
        hint="One path and one city, flown four ways. Press Play or drag the time, and pick a policy to follow on the map."
      >
        <Race />
      </Figure>
      <h2>One decision, opened up</h2>
      <p>
        Stop JA at a waypoint of that race. It knows the data {m`D_k`} that each node has delivered. It looks, and so
        knows each rate {m`\purple{r_k}`} on the next leg. For every later leg {m`n`} it has only the expected rate. It
        chooses the seconds {m`\tau`} that each node gets on each leg, to raise the least total {m`\eta`}:
      </p>
      {equation`D_k + \purple{\tau_k\, r_k} + \blue{\sum_n \tau_k[n]\; \mathbb E\bigl[r_k[n]\bigr]} \;\ge\; \eta`}
      <p>
        A leg takes at least its time at full speed, and all of them must fit in the time that is left. JA flies only
        the first leg of the answer. Then it looks again.
      </p>
      <Figure
        id="decision"
        title="Inside the programme"
        hint="Slide along the flight. Tick or untick a node to change what JA sees."
      >
        <Decision />
      </Figure>
      <p>
        The answer has the shape of the first lesson’s. Each node has a <em>price</em>: what one more bit from it would
        add to the least total. The leg goes to the highest price times the rate seen, and a tie splits it. A hidden
        node bids almost nothing, whatever the plan said, and is paid back from the time ahead. A node that already has
        enough has a price of zero, so JA may listen to a hidden node while another is in sight.
      </p>
      <p>
        JA lingers only where what it sees beats all that it expects of that node later. Otherwise it flies on at full
        speed.
      </p>

      <h2>Over many cities</h2>
      <p>
        In any one city luck plays a part, and a cleverer policy can lose a bet. Over many cities the order settles.
      </p>
      <Figure id="league" title="The league table" hint="Fly more cities to shrink the error.">
        <League />
      </Figure>
      <p>
        JA gains far more by changing speed than ACS does by changing only who talks. Notice too that None, which
        follows the plan, earns less than the offline figure for the same 26-second flight, the dashed line. That figure
        is the least of the nodes’ averages. A bar is the average of each city’s least, and in most cities some node is
        unlucky.
      </p>

      <h2>Where we depart from the paper</h2>
      <ul>
        <li>
          With the paper’s own fitted curve, its surrogate is not a lower bound at low elevations, and neither is the
          one for altitude. We test each step, and shorten any that loses ground.
        </li>
        <li>Its online programme leaves out the limit on the time that remains. We add it, so JA lands on time.</li>
        <li>A random tower can rise into the planned path. We lower any such tower until the UAV passes over it.</li>
      </ul>
      <Sources papers={[PAPERS.hybrid]} />

      <h2>Challenge</h2>
      <p>
        What is a map worth? Here is the city that the race opened on, and this time you may use the map. Draw a path
        that beats JA by 10%. You have 26 seconds at 40&nbsp;m/s, at a height of 50&nbsp;m.
      </p>
      <Figure
        id="beat-the-pilot"
        challenge
        title="Beat the pilot with no map"
        hint="Drag the waypoints, or press Draw."
      >
        <Challenge />
        <Parameters scenario={MISSION} uses={["link", "nodes", "ends", "speed", "goal"]}>
          <Given name="City number">{RACE_CITY}</Given>
        </Parameters>
      </Figure>

      <h2>Go further</h2>
      <Onward
        scenario={MISSION}
        method="hybrid"
        suggestion="In the workbench, fly this plan through a city in three dimensions, or move the nodes and plan again."
        studies={{
          "hybrid-duration-offline": "the flight’s length offline",
          "hybrid-duration-online": "its length online",
          "hybrid-nodes": "the number of nodes",
        }}
      />
    </>
  );
}
