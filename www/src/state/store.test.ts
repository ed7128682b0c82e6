import { describe, expect, test } from "vitest";
import fourNodes from "../../../scenarios/rician-four.json";
import oneNode from "../../../scenarios/rician-one.json";
import { HISTORY_DEPTH } from "./history";
import { addItem, removeItem } from "./items";
import { Store } from "./store";

const flush = () => new Promise((resolve) => setTimeout(resolve));
const planWorth = (estimate) => ({ version: 1, waypoints: [], transmissions: [], estimate });
const moveTo = (x) => (draft) => void (draft.nodes[0].x = x);

/** A store whose solver answers only when the test says so, and ignores aborts as a late worker would. */
async function setUp() {
  const runs = [];
  const proofs = [];
  const searches = [];
  const solver = {
    validate: async ({ mission }) =>
      mission.duration > 0 ? [] : [{ field: "mission.duration", message: "Raise it." }],
    plan: (scenario, options, { onStep, signal }) =>
      new Promise((resolve, reject) => {
        const step = (objective) => onStep({ iteration: 0, block: "path", objective, plan: planWorth(objective) });
        const finish = (estimate) => (resolve(planWorth(estimate)), flush());
        runs.push({ scenario, options, signal, step, finish, fail: (error) => (reject(error), flush()) });
      }),
    improve: (_, effort, { onStep, signal }) =>
      new Promise((resolve, reject) => {
        const step = (objective) => (onStep({ objective, plan: planWorth(objective) }), flush());
        const finish = (estimate) => (resolve(planWorth(estimate)), flush());
        searches.push({ effort, signal, step, finish, fail: () => (reject(new Error("crash")), flush()) });
      }),
    check: async (_, plan) => ({ min_rate: plan.estimate, violations: [] }),
    bound: () => new Promise((resolve) => proofs.push((bound) => (resolve(bound), flush()))),
  };
  const store = new Store(solver, { scenario: fourNodes, method: "auto", seed: 1 });
  store.follow();
  await flush();
  await runs[0].finish(1);
  const edit = (recipe) => (store.edit("Edit", recipe), flush());
  const drag = (x) => (store.drag("Move node", moveTo(x)), flush());
  return { store, runs, proofs, searches, edit, drag, estimate: () => store.shown.value?.plan.estimate };
}

describe("commands", () => {
  test("a whole drag is one command", async () => {
    const { store, drag } = await setUp();
    for (const x of [160, 170, 180]) await drag(x);
    store.drop();
    expect(store.undoLabel.value).toBe("Move node");
    store.undo();
    expect(store.scenario.value).toEqual(fourNodes);
    expect(store.undoLabel.value).toBeNull();
    store.redo();
    expect(store.scenario.value.nodes[0].x).toBe(180);
  });

  test("an abandoned drag, a drag back to the start and an edit that changes nothing leave no command", async () => {
    const { store, drag, edit } = await setUp();
    await drag(300);
    store.abandonDrag();
    await drag(300);
    await drag(150);
    store.drop();
    await edit(moveTo(150));
    expect(store.scenario.value).toBe(fourNodes);
    expect(store.undoLabel.value).toBeNull();
  });

  test("an edit drops the redo list and shares what it did not touch", async () => {
    const { store, edit } = await setUp();
    await edit(moveTo(1));
    store.undo();
    await edit(moveTo(2));
    expect(store.redoLabel.value).toBeNull();
    expect(store.scenario.value.nodes[1]).toBe(fourNodes.nodes[1]);
    expect(fourNodes.nodes[0].x).toBe(150);
  });

  test("the history forgets its oldest commands", async () => {
    const { store } = await setUp();
    for (let x = 1; x <= HISTORY_DEPTH + 5; x++) store.edit("Edit", moveTo(x));
    while (store.undoLabel.value) store.undo();
    expect(store.scenario.value.nodes[0].x).toBe(5);
  });

  test("opening a scenario clears the plan and can be undone", async () => {
    const { store } = await setUp();
    store.open({ scenario: oneNode, method: "rician" });
    expect(store.shown.value).toBeNull();
    store.undo();
    expect(store.doc.value).toEqual({ scenario: fourNodes, method: "auto", seed: 1 });
  });

  test("added items get a free name and the selection; deleting an end leaves a closed loop", async () => {
    const { store } = await setUp();
    removeItem(store, "nodes[0]");
    addItem(store, "node", [5, 6, 0]);
    expect(store.scenario.value.nodes.map(({ name }) => name)).toEqual(["N2", "N3", "N4", "N5"]);
    expect(store.selection.value).toBe("nodes[3]");
    store.undo();
    expect(store.selection.value).toBeNull();
    removeItem(store, "uav.end");
    expect(Object.keys(store.scenario.value.uav)).not.toContain("start");
  });
});

describe("the plan follows the document", () => {
  test("a stale step, result or bound never replaces a newer one", async () => {
    const { store, runs, proofs, edit, estimate } = await setUp();
    await edit(moveTo(1));
    await edit(moveTo(2));
    expect(runs[1].signal.aborted).toBe(true);
    await runs[2].finish(3);
    runs[1].step(2);
    await runs[1].finish(2);
    await proofs[1](30);
    await proofs[0](10);
    expect([estimate(), store.bound.value]).toEqual([3, 30]);
    expect(store.result.value.scenario).toBe(store.scenario.value);
  });

  test("a drag plans warm, skips the moves it is too slow for, and settles on the cold result", async () => {
    const { store, runs, drag, estimate } = await setUp();
    for (const x of [160, 170, 180]) await drag(x);
    await runs[1].finish(2);
    await runs[2].finish(3);
    store.drop();
    await flush();
    const asked = runs.map(({ scenario, options }) => [scenario.nodes[0].x, options.start_from?.estimate]);
    expect(asked).toEqual([
      [150, undefined],
      [160, 1],
      [180, 2],
      [180, undefined],
    ]);
    runs[3].step(0.5);
    expect(estimate()).toBe(3);
    await runs[3].finish(2.9);
    expect([estimate(), store.result.value.warm]).toEqual([2.9, false]);
  });

  test("steps stream, and any of them can be replayed", async () => {
    const { store, runs, edit, estimate } = await setUp();
    await edit(moveTo(1));
    for (const objective of [0.1, 0.2, 0.3]) {
      runs[1].step(objective);
      expect(estimate()).toBe(objective);
    }
    store.replayStep.value = 1;
    expect(estimate()).toBe(0.2);
  });

  test("cancelling is immediate, and the best plan so far is kept and checked", async () => {
    const { store, runs, edit } = await setUp();
    await edit(moveTo(1));
    runs[1].step(0.4);
    store.cancel();
    expect([store.status.value, runs[1].signal.aborted]).toEqual(["cancelled", true]);
    await flush();
    expect(store.result.value.plan.report.min_rate).toBe(0.4);
    expect(store.outdated.value).toBe(false);
  });

  test("an invalid edit is reported, and the last good plan stays as outdated", async () => {
    const { store, runs, edit, estimate } = await setUp();
    await edit((draft) => void (draft.mission.duration = -1));
    expect(store.problems.value[0].field).toBe("mission.duration");
    expect([store.status.value, store.outdated.value, estimate(), runs.length]).toEqual(["invalid", true, 1, 1]);
    store.undo();
    await flush();
    expect(store.outdated.value).toBe(false);
  });

  test("a rename or a new seed keeps the plan", async () => {
    const { store, runs, edit } = await setUp();
    await edit((draft) => void (draft.nodes[0].name = "Barn"));
    store.setSeed(7);
    await flush();
    expect(runs).toHaveLength(1);
    expect(store.shown.value.scenario).toBe(store.scenario.value);
  });

  test("a crash is retried once, then reported, with the scenario intact", async () => {
    const { store, runs, edit } = await setUp();
    await edit(moveTo(1));
    await runs[1].fail({ kind: "crash", message: "Out of memory." });
    expect([store.status.value, store.restarted.value]).toEqual(["planning", true]);
    await runs[2].fail({ kind: "crash", message: "Out of memory." });
    expect([store.status.value, runs.length, store.scenario.value.nodes[0].x]).toEqual(["crashed", 3, 1]);
    store.replan();
    await flush();
    await runs[3].finish(5);
    expect([store.status.value, store.restarted.value]).toEqual(["done", false]);
  });
});

describe("the search goes on after the first good plan", () => {
  test("the first plan is a finished result, and only better ones replace it", async () => {
    const { store, runs, searches, proofs, estimate } = await setUp();
    expect([runs[0].options.effort, searches[0].effort, store.status.value]).toEqual([0, 1, "done"]);
    const shown = [];
    store.result.subscribe(({ plan }) => shown.push(plan.estimate));
    // It repeats the first search before it gains.
    for (const objective of [0.3, 1, 1.1, 1.2]) await searches[0].step(objective);
    expect([store.status.value, store.search.value.phase, estimate()]).toEqual(["done", "running", 1.2]);
    await searches[0].finish(1.3);
    expect(shown).toEqual([1, 1.1, 1.2, 1.3]);
    expect(store.search.value).toEqual({ phase: "finished", effort: 1, gain: expect.closeTo(0.3) });
    expect(store.steps.value.map(({ objective }) => objective)).toEqual([1.1, 1.2]);
    await proofs[1](1.5);
    expect(store.bound.value).toBe(1.5);
  });

  test("an edit ends the search at once, and its late answers are dropped", async () => {
    const { store, runs, searches, edit, estimate } = await setUp();
    await edit(moveTo(1));
    expect([searches[0].signal.aborted, store.search.value]).toEqual([true, null]);
    await runs[1].finish(2);
    await searches[0].finish(9);
    expect(estimate()).toBe(2);
  });

  test("a stopped or crashed search keeps the plan, and can be finished", async () => {
    const { store, searches, estimate } = await setUp();
    store.cancel();
    expect([searches[0].signal.aborted, store.search.value.phase, store.status.value]).toEqual([
      true,
      "stopped",
      "done",
    ]);
    store.resumeSearch();
    await searches[1].fail();
    expect([store.search.value.phase, estimate()]).toEqual(["stopped", 1]);
    store.resumeSearch();
    await searches[2].finish(1.5);
    expect(estimate()).toBe(1.5);
  });

  test("a longer search is in the document until the next edit, and never loses what was found", async () => {
    const { store, runs, searches, edit, estimate } = await setUp();
    await searches[0].finish(1.5);
    store.searchLonger();
    expect([store.doc.value.effort, searches[1].effort, runs.length]).toEqual([4, 4, 1]);
    await searches[1].finish(1.4);
    expect(estimate()).toBe(1.5);
    await edit(moveTo(1));
    expect(store.doc.value).not.toHaveProperty("effort");
  });

  test("a link with a longer search makes its sender's searches in turn", async () => {
    const { store, runs, searches } = await setUp();
    store.open({ scenario: oneNode, effort: 16 });
    await flush();
    await runs[1].finish(1);
    for (const index of [1, 2, 3]) await searches[index].finish(index);
    expect(searches.slice(1).map(({ effort }) => effort)).toEqual([1, 4, 16]);
    expect(store.search.value.phase).toBe("finished");
  });

  test("where the quick search finds no plan, the full one is tried before giving up", async () => {
    const { store, runs, edit } = await setUp();
    const refusal = { kind: "no_plan", problems: [{ field: "uav", message: "No room." }] };
    await edit(moveTo(1));
    await runs[1].fail(refusal);
    expect([store.status.value, runs[2].options.effort]).toEqual(["planning", 1]);
    await runs[2].fail(refusal);
    expect([store.status.value, runs.length]).toEqual(["failed", 3]);
  });
});

describe("opening a scenario", () => {
  const unfit = { kind: "unsupported", problems: [{ field: "channel.model", message: "Needs another channel." }] };

  test("drops a method that does not cover it, in the same command", async () => {
    const { store, runs } = await setUp();
    store.setMethod("blockage");
    store.open({ scenario: oneNode });
    await flush();
    await runs.at(-1).fail(unfit);
    expect([store.method.value, store.droppedMethod.value, runs.at(-1).options.method]).toEqual([
      "auto",
      "blockage",
      "auto",
    ]);
    store.undo();
    expect([store.doc.value, store.droppedMethod.value]).toEqual([
      { scenario: fourNodes, method: "blockage", seed: 1 },
      null,
    ]);
  });

  test("keeps a method that came with it, so that the refusal can be read", async () => {
    const { store, runs } = await setUp();
    store.open({ scenario: oneNode, method: "blockage" });
    await flush();
    await runs.at(-1).fail(unfit);
    expect([store.method.value, store.status.value]).toEqual(["blockage", "failed"]);
  });

  test("pauses at its moment once the plan is made", async () => {
    const { store, runs, estimate } = await setUp();
    store.playing.value = true;
    store.open({ scenario: oneNode, moment: { time: 7, step: 1 } });
    await flush();
    for (const objective of [0.1, 0.2, 0.3]) runs[1].step(objective);
    await runs[1].finish(0.3);
    expect([store.playing.value, store.playhead.value, estimate()]).toEqual([false, 7, 0.2]);
  });
});
