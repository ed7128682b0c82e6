import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { readField } from "./fields";
import { History } from "./history";
import { produce, reuse } from "./immutable";
import { Planner } from "./planner";
import type { Doc, Flight, Item, Overlay, Scenario, Shown, Solver, View } from "./types";

type Recipe = (draft: Scenario) => void;

const revise = (base: Doc, recipe: Recipe): Doc => reuse(base, { ...base, scenario: produce(base.scenario, recipe) });

/** The one owner of the document, its plan, and how they are being looked at. It plans nothing until `follow`. */
export class Store {
  private readonly history: History<Doc>;
  private readonly planner: Planner;
  private readonly openings = signal(0);
  private readonly picked = signal<Item | null>(null);
  private hasFollowed = false;

  constructor(solver: Solver, initial: Doc) {
    this.history = new History(initial);
    this.planner = new Planner(solver);
  }

  readonly doc = computed(() => this.history.current.value);
  readonly scenario = computed(() => this.doc.value.scenario);
  readonly method = computed(() => this.doc.value.method);
  readonly seed = computed(() => this.doc.value.seed);
  /** The scenario without the drag under way, for views too costly to follow every move. */
  readonly settled = computed(() => this.history.settled.value.scenario);
  readonly dragging = computed(() => this.history.inGesture.value);
  readonly undoLabel = computed(() => this.history.undoLabel.value);
  readonly redoLabel = computed(() => this.history.redoLabel.value);
  /** Counts the scenarios opened, so that views know when to start afresh. */
  readonly opened = computed(() => this.openings.value);

  readonly status = computed(() => this.planner.status.value);
  readonly problems = computed(() => this.planner.problems.value);
  readonly steps = computed(() => this.planner.steps.value);
  readonly result = computed(() => this.planner.result.value);
  readonly bound = computed(() => this.planner.bound.value);
  readonly proving = computed(() => this.planner.proving.value);
  readonly restarted = computed(() => this.planner.restarted.value);

  /** Seconds into the flight. */
  readonly playhead = signal(0);
  readonly playing = signal(false);
  /** An index into `steps`, or null for the newest plan. */
  readonly replayStep = signal<number | null>(null);
  readonly overlays = signal<readonly Overlay[]>([]);
  readonly flight = signal<Flight | null>(null);
  readonly view = signal<View>({ camera: "3d", radioMap: null, expanded: false });

  /** What the scene draws: a flight through a city, else the replayed step, else the newest plan. */
  readonly shown = computed((): Shown | null => {
    const [live, step] = [this.planner.live.value, this.replayStep.value];
    const plan = this.flight.value?.plan ?? (step === null ? undefined : this.steps.value[step]?.plan);
    return live && plan ? { scenario: live.scenario, plan } : live;
  });

  /** The plan on show is not for the present scenario and method, and no better one is on its way. */
  readonly outdated = computed(() => {
    if (this.status.value === "cancelled") return this.shown.value?.scenario !== this.scenario.value;
    return this.problems.value.length > 0;
  });

  readonly selection = computed(() => {
    const item = this.picked.value;
    return item && readField(this.scenario.value, item) ? item : null;
  });

  /** Keeps the plan in step with the document, until the returned function is called. */
  follow(): () => void {
    this.hasFollowed = true;
    const stop = effect(() => {
      void this.opened.value;
      const request = { scenario: this.scenario.value, method: this.method.value, dragging: this.dragging.value };
      untracked(() => {
        this.replayStep.value = this.flight.value = null;
        this.planner.request(request);
      });
    });
    return () => {
      stop();
      this.planner.cancel();
    };
  }

  /** Replaces the document. Once the workbench has been on show, this can be undone. */
  open(next: Pick<Doc, "scenario"> & Partial<Doc>, label = "Open scenario"): void {
    const replace = (old: Doc): Doc =>
      reuse(old, { scenario: next.scenario, method: next.method ?? old.method, seed: next.seed ?? old.seed });
    batch(() => {
      this.planner.clear();
      if (this.hasFollowed) this.history.commit(label, replace);
      else this.history.reset(replace(this.doc.peek()));
      this.picked.value = null;
      this.playhead.value = 0;
      this.openings.value = this.openings.peek() + 1;
    });
  }

  /** Changes a copy of the scenario, as one undoable command. */
  edit(label: string, recipe: Recipe): void {
    this.history.commit(label, (old) => revise(old, recipe));
  }

  /** One move of a drag. `recipe` always starts from the scenario as it was before the drag. */
  drag(label: string, recipe: Recipe): void {
    this.history.updateGesture(label, (before, latest) => {
      const next = revise(before, recipe);
      return next === before ? before : reuse(latest, next);
    });
  }

  // These are handed to controls as they are.
  /** Ends a drag, which becomes one command. */
  readonly drop = (): void => this.history.endGesture();
  readonly abandonDrag = (): void => this.history.abandonGesture();
  readonly setMethod = (method: string): void => this.change("Change method", { method });
  readonly setSeed = (seed: number): void => this.change("Change seed", { seed });
  readonly undo = (): void => this.history.undo();
  readonly redo = (): void => this.history.redo();
  readonly select = (item: Item | null): void => void (this.picked.value = item);
  readonly cancel = (): void => this.planner.cancel();
  readonly replan = (): void => this.planner.retry();

  private change(label: string, part: Partial<Doc>): void {
    this.history.commit(label, (old) => reuse(old, { ...old, ...part }));
  }
}
