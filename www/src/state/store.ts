import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { readField } from "./fields";
import { History } from "./history";
import { produce, reuse } from "./immutable";
import { Planner } from "./planner";
import type { Doc, Flight, Item, Overlay, Scenario, Shown, Solver, View } from "./types";

type Recipe = (draft: Scenario) => void;

/** The one owner of the document, its plan, and how they are being looked at. */
export type Store = ReturnType<typeof createStore>;

/** Makes a store that holds `initial`, and plans nothing until `follow` is called. */
export function createStore(solver: Solver, initial: Doc) {
  const history = new History(initial);
  const planner = new Planner(solver);
  const doc = history.current;
  const scenario = computed(() => doc.value.scenario);
  const method = computed(() => doc.value.method);
  const following = signal(false);
  const opened = signal(0);
  const picked = signal<Item | null>(null);
  const replayStep = signal<number | null>(null);
  const flight = signal<Flight | null>(null);
  const playhead = signal(0);

  const shown = computed<Shown | null>(() => {
    const live = planner.live.value;
    const replayed = replayStep.value === null ? undefined : planner.steps.value[replayStep.value];
    const plan = flight.value?.plan ?? replayed?.plan;
    return live && plan ? { scenario: live.scenario, plan } : live;
  });

  const revise = (base: Doc, recipe: Recipe): Doc => reuse(base, { ...base, scenario: produce(base.scenario, recipe) });

  return {
    doc,
    scenario,
    method,
    seed: computed(() => doc.value.seed),
    /** The scenario without the drag under way, for views too costly to follow every move. */
    settled: computed(() => history.settled.value.scenario),
    dragging: history.inGesture,
    undoLabel: history.undoLabel,
    redoLabel: history.redoLabel,
    /** Counts the scenarios opened, so that views know when to start afresh. */
    opened: computed(() => opened.value),

    status: computed(() => planner.status.value),
    problems: computed(() => planner.problems.value),
    steps: computed(() => planner.steps.value),
    result: computed(() => planner.result.value),
    bound: computed(() => planner.bound.value),
    proving: computed(() => planner.proving.value),
    restarted: computed(() => planner.restarted.value),
    /** What the scene draws: a flight through a city, else the replayed step, else the newest plan. */
    shown,
    /** The plan on show is not for the present scenario and method, and no better one is on its way. */
    outdated: computed(() => {
      const status = planner.status.value;
      if (status === "cancelled") return shown.value?.scenario !== scenario.value;
      return planner.problems.value.length > 0;
    }),

    selection: computed(() => (picked.value && readField(scenario.value, picked.value) ? picked.value : null)),
    /** Seconds into the flight. */
    playhead,
    playing: signal(false),
    /** An index into `steps`, or null for the newest plan. */
    replayStep,
    overlays: signal<readonly Overlay[]>([]),
    flight,
    view: signal<View>({ camera: "3d", radioMap: null, expanded: false }),

    /** Keeps the plan in step with the document, until the returned function is called. */
    follow(): () => void {
      following.value = true;
      const stop = effect(() => {
        void opened.value;
        const request = { scenario: scenario.value, method: method.value, dragging: history.inGesture.value };
        untracked(() => {
          replayStep.value = flight.value = null;
          planner.request(request);
        });
      });
      return () => {
        stop();
        planner.cancel();
      };
    },

    /** Replaces the document. Once the workbench has been on show, this can be undone. */
    open(next: Pick<Doc, "scenario"> & Partial<Doc>, label = "Open scenario"): void {
      const replace = (old: Doc): Doc =>
        reuse(old, { scenario: next.scenario, method: next.method ?? old.method, seed: next.seed ?? old.seed });
      batch(() => {
        planner.clear();
        if (following.peek()) history.commit(label, replace);
        else history.reset(replace(doc.peek()));
        picked.value = null;
        playhead.value = 0;
        opened.value++;
      });
    },

    /** Changes a copy of the scenario, as one undoable command. */
    edit: (label: string, recipe: Recipe): void => history.commit(label, (old) => revise(old, recipe)),
    setMethod: (id: string): void => history.commit("Change method", (old) => reuse(old, { ...old, method: id })),
    setSeed: (seed: number): void => history.commit("Change seed", (old) => reuse(old, { ...old, seed })),

    /** One move of a drag. `recipe` always starts from the scenario as it was before the drag. */
    drag: (label: string, recipe: Recipe): void =>
      history.updateGesture(label, (before, latest) => {
        const next = revise(before, recipe);
        return next === before ? before : reuse(latest, next);
      }),
    /** Ends a drag, which becomes one command. */
    drop: (): void => history.endGesture(),
    abandonDrag: (): void => history.abandonGesture(),

    undo: (): void => history.undo(),
    redo: (): void => history.redo(),
    select: (item: Item | null): void => void (picked.value = item),
    cancel: (): void => planner.cancel(),
    replan: (): void => planner.retry(),
  };
}
