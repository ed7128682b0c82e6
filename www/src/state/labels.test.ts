import { expect, test } from "vitest";
import { inWords, placeOf } from "./labels";

const scenario = { nodes: [{ name: "min_rate" }, {}], buildings: [{ name: "Barn" }] };

test.each([
  ["raise mission.slots or mission.max_slot.", "raise “Time slots” or “Longest slot”."],
  ["is below min_altitude; make it 5.5", "is below “Lowest altitude”; make it 5.5"],
  ["needs the rician_outage channel", "needs the “Rician fading with outage” channel"],
  ['is inside buildings[0] ("Barn"); move nodes[1]', "is inside Barn; move N2"],
  ["lower buildings[0].height", "lower Barn → Height"],
  ["is outside the flight_area", "is outside the flight area"],
  ['nodes[0] ("min_rate") gets too little', "min_rate gets too little"],
  ['max_speed.csv, column "max_speed", my_height', 'max_speed.csv, column "max_speed", my_height'],
])("%s", (message, expected) => expect(inWords(message, scenario)).toBe(expected));

test.each([
  ["mission.goal", "Mission → Goal"],
  ["channel.fading.rician_k_db", "Channel → Rician K"],
  ["uav", "UAV"],
  ["uav.start[2]", "Start"],
  ["nodes", "Nodes"],
  ["nodes[1].x", "N2 → x"],
  ["buildings[0].footprint[3]", "Barn → Corners"],
])("%s is found under %s", (field, place) => expect(placeOf(field, scenario)).toBe(place));
