import { batch, computed, signal, type ReadonlySignal } from "@preact/signals";

/** How many commands can be undone. */
export const HISTORY_DEPTH = 200;

interface Command<T> {
  label: string;
  /** The value to go back (or forward) to. */
  value: T;
}

/** An immutable value with undo and redo. All the changes of one gesture make one command. */
export class History<T> {
  private readonly present;
  private readonly past = signal<readonly Command<T>[]>([]);
  private readonly future = signal<readonly Command<T>[]>([]);
  private readonly gesture = signal<Command<T> | null>(null);

  readonly current: ReadonlySignal<T>;
  /** The value as it was before the gesture under way, if there is one. */
  readonly settled = computed((): T => this.gesture.value?.value ?? this.current.value);
  readonly inGesture = computed(() => this.gesture.value !== null);
  readonly undoLabel = computed(() => this.past.value.at(-1)?.label ?? null);
  readonly redoLabel = computed(() => this.future.value.at(-1)?.label ?? null);

  constructor(initial: T) {
    this.present = signal(initial);
    this.current = this.present;
  }

  /** Replaces the value and forgets every command. */
  reset(value: T): void {
    batch(() => {
      this.gesture.value = null;
      this.past.value = this.future.value = [];
      this.present.value = value;
    });
  }

  /** Applies one command. A change that returns the value it was given leaves no trace. */
  commit(label: string, change: (value: T) => T): void {
    batch(() => {
      this.endGesture();
      const before = this.present.peek();
      this.present.value = change(before);
      this.record({ label, value: before });
    });
  }

  /** Changes the value as a part of the last command. */
  amend(value: T): void {
    this.present.value = value;
  }

  /** Starts or continues a gesture. `change` is given the value from before the gesture, and the latest one. */
  updateGesture(label: string, change: (before: T, latest: T) => T): void {
    batch(() => {
      const gesture = this.gesture.peek() ?? { label, value: this.present.peek() };
      this.gesture.value = gesture;
      this.present.value = change(gesture.value, this.present.peek());
    });
  }

  endGesture(): void {
    const gesture = this.gesture.peek();
    if (!gesture) return;
    batch(() => {
      this.gesture.value = null;
      this.record(gesture);
    });
  }

  abandonGesture(): void {
    const gesture = this.gesture.peek();
    if (!gesture) return;
    batch(() => {
      this.gesture.value = null;
      this.present.value = gesture.value;
    });
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private record(command: Command<T>): void {
    if (command.value === this.present.peek()) return;
    this.past.value = [...this.past.peek(), command].slice(-HISTORY_DEPTH);
    this.future.value = [];
  }

  private travel(from: typeof this.past, to: typeof this.past): void {
    batch(() => {
      this.endGesture();
      const command = from.peek().at(-1);
      if (!command) return;
      from.value = from.peek().slice(0, -1);
      to.value = [...to.peek(), { label: command.label, value: this.present.peek() }];
      this.present.value = command.value;
    });
  }
}
