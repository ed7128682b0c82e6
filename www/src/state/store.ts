import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { readField } from "./fields";
import { History } from "./history";
import { produce, reuse } from "./immutable";
import { Planner } from "./planner";
import { EFFORT_GROWTH, MOST_EFFORT } from "./search";
import type { Doc, Flight, Item, Moment, Overlay, Own, Position, Scenario, Shown, Solver, View } from "./types";
import { DEFAULT_VIEW } from "./view";

type Recipe = (draft: Scenario) => void;

function revise(base: Doc, recipe: Recipe): Doc {
  const scenario = produce(base.scenario, recipe);
  if (scenario === base.scenario) return base;
  const revised = { ...base, scenario };
  delete revised.effort;
  return revised;
}

/** The one owner of the document, its plan, and how they are being looked at. It plans nothing until `follow`. */
export class Store {
  private readonly history: History<Doc>;
  private readonly planner: Planner;
  private readonly openings = signal(0);
  private readonly picked = signal<Item | null>(null);
  /** A document that was opened with the method of the one before it. */
  private inheritor?: Doc;
  private readonly dropped = signal<{ method: string; from: Doc } | null>(null);
  private readonly awaited = signal<Moment | null>(null);
  private hasFollowed = false;

  constructor(solver: Solver, initial: Doc) {
    this.history = new History(initial);
    this.planner = new Planner(solver);
  }

  readonly doc = computed(() => this.history.current.value);
  readonly scenario = computed(() => this.doc.value.scenario);
  readonly method = computed(() => this.doc.value.method);
  readonly seed = computed(() => this.doc.value.seed);
  readonly effort = computed(() => this.doc.value.effort ?? 1);
  readonly assignment = computed(() => this.doc.value.assignment);
  /** The scenario without the drag under way, for views too costly to follow every move. */
  readonly settled = computed(() => this.history.settled.value.scenario);
  readonly dragging = computed(() => this.history.inGesture.value);
  /** Whether the drag under way is of the scenario: the solver takes no notice of a drawn path. */
  private readonly reshaping = computed(() => this.dragging.value && !this.sketching.value);
  readonly undoLabel = computed(() => this.history.undoLabel.value);
  readonly redoLabel = computed(() => this.history.redoLabel.value);
  /** Counts the scenarios opened, so that views know when to start afresh. */
  readonly opened = computed(() => this.openings.value);

  readonly status = computed(() => this.planner.status.value);
  readonly problems = computed(() => this.planner.problems.value);
  readonly steps = computed(() => this.planner.steps.value);
  readonly result = computed(() => this.planner.result.value);
  readonly bound = computed(() => this.planner.proof.bound.value);
  readonly proving = computed(() => this.planner.proof.running.value);
  readonly restarted = computed(() => this.planner.restarted.value);
  readonly search = computed(() => this.planner.search.value);
  /** The method that gave way to `auto`, because it does not cover the scenario that has just been opened. */
  readonly droppedMethod = computed(() =>
    this.dropped.value?.from === this.doc.value ? this.dropped.value.method : null,
  );

  /** Seconds into the flight. */
  readonly playhead = signal(0);
  readonly playing = signal(false);
  /** An index into `steps`, or null for the newest plan. */
  readonly replayStep = signal<number | null>(null);
  readonly overlays = signal<readonly Overlay[]>([]);
  readonly flight = signal<Flight | null>(null);
  readonly own = signal<Own | null>(null);
  /** Whether the scene has the handles of the drawn path. */
  readonly sketching = signal(false);
  /** While a person's flight is drawn or on show, the scene does not edit the scenario. */
  readonly locked = computed(() => this.sketching.value || this.own.value !== null);
  readonly view = signal<View>(DEFAULT_VIEW);

  /** While a flight through a drawn city is on show, every building there: the scenario's own, then the city's. */
  readonly city = computed(() => {
    const drawn = this.flight.value?.buildings;
    return drawn && [...(this.settled.value.buildings ?? []), ...drawn];
  });

  /** What the scene draws: a person's flight, else one through a city, else the replayed step, else the newest plan. */
  readonly shown = computed((): Shown | null => {
    if (this.own.value) return this.own.value;
    const [live, step] = [this.planner.live.value, this.replayStep.value];
    const plan = this.flight.value?.plan ?? (step === null ? undefined : this.steps.value[step]?.plan);
    return live && plan ? { scenario: live.scenario, plan } : live;
  });

  /** The solver's step that is on show, streamed or replayed. It has an estimate, but has not been flown. */
  readonly shownStep = computed(() => {
    const shown = this.shown.value;
    return shown && !this.dragging.value ? this.steps.value.findLast(({ plan }) => plan === shown.plan) : undefined;
  });

  /** The result is from before an edit, and the solver has nothing to show for that edit yet. */
  readonly superseded = computed(
    () =>
      !this.own.value &&
      this.status.value === "planning" &&
      !this.shownStep.value &&
      !this.result.value?.warm &&
      !this.dragging.value,
  );

  /** The plan on show is not for the present scenario and method, and no better one is on its way. */
  readonly outdated = computed(() => {
    if (this.own.value) return false;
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
    const stops = [
      effect(() => {
        void this.opened.value;
        const [scenario, method, dragging] = [this.scenario.value, this.method.value, this.reshaping.value];
        const request = { scenario, method, dragging, effort: this.effort.value };
        untracked(() => {
          this.replayStep.value = null;
          this.planner.request(request);
          if (this.result.peek()?.scenario !== scenario || this.status.peek() !== "done") this.flight.value = null;
        });
      }),
      effect(() => {
        if (this.planner.unsupported.value) untracked(() => this.dropUnfitMethod());
      }),
      effect(() => {
        const moment = this.awaited.value;
        if (!moment || this.status.value !== "done") return;
        const isToCome = (moment.step ?? -1) >= this.steps.value.length && this.search.value?.phase === "running";
        if (!isToCome) untracked(() => this.goTo(moment));
      }),
    ];
    return () => {
      stops.forEach((stop) => stop());
      this.planner.cancel();
    };
  }

  /**
   * Replaces the document. Once the workbench has been on show, this can be undone. Without a method it keeps the
   * present one, if that covers the scenario. With a `moment`, it pauses there once the plan is made.
   */
  open(next: Pick<Doc, "scenario"> & Partial<Doc> & { moment?: Moment }, label = "Open scenario"): void {
    const { scenario, method, seed, effort, path, assignment, moment } = next;
    const extras = { ...(effort && { effort }), ...(path && { path }), ...(assignment && { assignment }) };
    const replace = (old: Doc): Doc =>
      reuse(old, { scenario, method: method ?? old.method, seed: seed ?? old.seed, ...extras });
    batch(() => {
      this.planner.clear();
      if (this.hasFollowed) this.history.commit(label, replace);
      else this.history.reset(replace(this.doc.peek()));
      this.inheritor = method === undefined ? this.doc.peek() : undefined;
      this.awaited.value = moment ?? null;
      this.picked.value = null;
      this.playhead.value = 0;
      this.changeView({ pose: null, city: null, compared: [] });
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

  setPath(label: string, path: Position[]): void {
    this.change(label, { path });
  }

  /** One move of a drag of the drawn path. */
  dragPath(label: string, path: Position[]): void {
    this.history.updateGesture(label, (before) => reuse(before, { ...before, path }));
  }

  setAssignment(assignment: Doc["assignment"]): void {
    this.history.commit(assignment ? "Make assignment" : "Leave assignment", (old) => ({ ...old, assignment }));
  }

  // These are handed to controls as they are.
  /** Ends a drag, which becomes one command. */
  readonly drop = (): void => this.history.endGesture();
  readonly abandonDrag = (): void => this.history.abandonGesture();
  readonly setMethod = (method: string): void => this.change("Change method", { method });
  readonly setSeed = (seed: number): void => this.change("Change seed", { seed });
  readonly undo = (): void => this.history.undo();
  readonly redo = (): void => this.history.redo();
  readonly changeView = (change: Partial<View>): void => {
    this.view.value = reuse(this.view.peek(), { ...this.view.peek(), ...change });
  };
  /** Takes up a search that was stopped. */
  readonly resumeSearch = (): void => void this.planner.improve();
  readonly searchLonger = (): void =>
    this.change("Search longer", { effort: Math.min(MOST_EFFORT, EFFORT_GROWTH * this.effort.peek()) });
  readonly select = (item: Item | null): void => void (this.picked.value = item);
  readonly cancel = (): void => this.planner.cancel();
  readonly replan = (): void => this.planner.retry();

  private dropUnfitMethod(): void {
    const doc = this.doc.peek();
    if (doc !== this.inheritor || doc.method === "auto") return;
    const from = { ...doc, method: "auto" };
    this.history.amend(from);
    this.dropped.value = { method: doc.method, from };
  }

  private goTo({ time, step }: Moment): void {
    this.awaited.value = null;
    this.playing.value = false;
    this.playhead.value = time;
    this.replayStep.value = step !== null && step < this.steps.peek().length ? step : null;
  }

  private change(label: string, part: Partial<Doc>): void {
    this.history.commit(label, (old) => reuse(old, { ...old, ...part }));
  }
}
