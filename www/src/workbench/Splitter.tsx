import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { embed } from "../navigation/embed";
import { readStored, writeStored } from "../ui";

/** How far an arrow key moves it, in pixels. With Shift it moves four times as far. */
const STRIDE = 16;

export interface SplitterProps {
  label: string;
  /** Names the pane in storage, and in the workbench's style property `--NAME-size`, which holds its size. */
  name: string;
  /** Selects the pane, which lies to the right of a vertical splitter or under a horizontal one. */
  pane: string;
  vertical?: boolean;
}

/**
 * The edge of a pane, which resizes it by pointer or by arrow keys. Enter or a double click restores the usual size.
 * Sizes are shares of the window, so that they carry over to a projector; the style sheet sets their limits.
 */
export function Splitter({ label, name, pane, vertical }: SplitterProps): JSX.Element {
  const edge = useRef<HTMLDivElement>(null);
  const grip = useRef({ pointer: 0, size: 0 });
  const [percent, setPercent] = useState(0);
  const key = `pane.${name}`;

  const workbench = (): HTMLElement | null | undefined => edge.current?.closest<HTMLElement>(".workbench");
  const size = (): number =>
    workbench()?.querySelector(pane)?.getBoundingClientRect()[vertical ? "width" : "height"] ?? 0;
  const percentOf = (pixels: number): number => (100 * pixels) / (vertical ? innerWidth : innerHeight);

  function resize(wanted: number | undefined): void {
    const value = wanted === undefined ? null : `${Math.max(0, wanted)}${vertical ? "vw" : "dvh"}`;
    workbench()?.style.setProperty(`--${name}-size`, value);
    setPercent(percentOf(size()));
  }

  function keep(isUsual = false): void {
    if (!embed.peek()) writeStored(key, isUsual ? undefined : percentOf(size()).toFixed(1));
  }

  function restore(): void {
    resize(undefined);
    keep(true);
  }

  useLayoutEffect(() => resize((!embed.peek() && Number(readStored(key))) || undefined), [name]);

  function onPointer(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const pointer = vertical ? event.clientX : event.clientY;
    if (event.type === "pointerdown" && event.button === 0) {
      event.currentTarget.setPointerCapture(event.pointerId);
      grip.current = { pointer, size: size() };
    } else if (event.currentTarget.hasPointerCapture(event.pointerId)) {
      resize(percentOf(grip.current.size + grip.current.pointer - pointer));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 4 * STRIDE : STRIDE;
    const [grow, shrink] = vertical ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    const next = { [grow]: percentOf(size() + stride), [shrink]: percentOf(size() - stride), Home: 0, End: 100 }[
      event.key
    ];
    if (event.key === "Enter") restore();
    else if (next === undefined) return;
    else {
      resize(next);
      keep();
    }
    event.preventDefault();
  }

  return (
    <div
      ref={edge}
      class="splitter"
      role="separator"
      tabIndex={0}
      title="Drag to resize; double-click to restore"
      aria-label={label}
      aria-orientation={vertical ? "vertical" : "horizontal"}
      aria-valuenow={Math.round(percent)}
      onFocus={() => setPercent(percentOf(size()))}
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onLostPointerCapture={() => size() !== grip.current.size && keep()}
      onDblClick={restore}
      onKeyDown={onKeyDown}
    />
  );
}
