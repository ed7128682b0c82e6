import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

/** Something that a presenter goes through one step at a time. */
export interface Stepper {
  /** Says where the steps stand. */
  caption: string;
  /** Moves on by so many steps, or back. It stops at either end. */
  move: (steps: number) => void;
}

/** That of the open drawer. Without one, a presentation steps through the flight. */
export const stepper = signal<Stepper | null>(null);

/** Gives the presenter's keys to a drawer for as long as it is open. */
export function useStepper(own: Stepper | null): void {
  useLayoutEffect(() => {
    stepper.value = own;
    return () => {
      if (stepper.peek() === own) stepper.value = null;
    };
  });
}
