/** What the lessons' figures and text are made of. */
export { usePlan, useQuick, useSolved, useSums, type Solved } from "./calls";
export { Duel } from "./Duel";
export { Figure } from "./Figure";
export { Handle } from "./Handle";
export { Area, Box, Disc, Dot, Label, Line, Rule } from "./marks";
export { equation, m } from "./math";
export { Onward, Sources } from "./Onward";
export { Bars, Controls, fixed, Key, Legend, Panels, RATE, Readout, Readouts } from "./parts";
export { PathChallenge } from "./PathChallenge";
export { fromAbove, fromSide, type Axis, type Xy, type Xyz } from "./scale";
export { altitude, Buildings, Drone, east, Flight, nodeName, Nodes, north, rate, Site } from "./site";
export { Stage } from "./Stage";
export { Strip } from "./Strip";
export { Verdict } from "./Verdict";
