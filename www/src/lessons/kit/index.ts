/** What the lessons' figures and text are made of. */
export { usePlan, useQuick, useSolved, useSums, type Solved } from "./calls";
export { Climb, useWalk } from "./Climb";
export { Contest } from "./Contest";
export { FenceControls, FenceKeys, FenceMarks, useFenceWalk } from "./Fence";
export { Figure } from "./Figure";
export { Handle } from "./Handle";
export { Area, Box, Disc, Dot, Label, Line, Rule } from "./marks";
export { equation, m } from "./math";
export { Onward, Sources } from "./Onward";
export { Gamma, Given, Parameters, percent, place, plain } from "./Parameters";
export { Bars, Controls, fixed, Key, Legend, Notches, Panels, RATE, Readout, Readouts, Side } from "./parts";
export { PathChallenge } from "./PathChallenge";
export { fromAbove, fromSide, type Axis, type Xy, type Xyz } from "./scale";
export { useChoice, useIndex, useNumber, useOption, usePoint, type Controlled } from "./settings";
export { altitude, Buildings, Drone, east, Flight, NodeKeys, nodeName, Nodes, north, rate, Site } from "./site";
export { Stage } from "./Stage";
export { Strip } from "./Strip";
export { UndoButtons, useAttempt, Verdict } from "./attempt";
