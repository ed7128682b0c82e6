import "./Presenter.css";
import { useComputed } from "@preact/signals";
import { ChevronLeft, ChevronRight, Keyboard, Maximize, X } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { setPresenting } from "../navigation/present";
import { durationOf, store } from "../state";
import { stepper } from "../state/stepper";
import { Dialog, IconButton } from "../ui";
import { DrawerTabs } from "./Dock";
import { DRAWERS, toggleDrawer } from "./drawers";
import { togglePlaying } from "./timeline/Playhead";
import { flightStepper } from "./timeline/turns";

const KEYS = [
  ["→ ←", "The next or the last step: of the open drawer, or else of the flight. A clicker works too"],
  ["Home, End", "The first or the final step"],
  ["Space", "Play or pause the flight"],
  [DRAWERS.map((_, index) => index + 1).join(", "), DRAWERS.map(({ title }) => title).join(", ")],
  ["T", "Top view or 3D"],
  ["F", "Full screen"],
  ["Esc", "Leave the presentation"],
];

/** Controls that need the keys which a presenter steps with. Page Up and Page Down, which clickers send, always step. */
const OWN_KEYS = "input, select, textarea, [role=separator], [role=slider], [data-handle]";

const move = (steps: number): void => (stepper.peek() ?? flightStepper(store)).move(steps);

function toggleFullScreen(): void {
  const change = document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  // A frame may not be allowed to, and the presentation works without.
  change.catch(() => undefined);
}

function leave(): void {
  if (document.fullscreenElement) toggleFullScreen();
  setPresenting(false);
}

/** What a key does, if anything. */
function commandFor({ key, target }: KeyboardEvent, drawers: boolean): (() => void) | undefined {
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (within("dialog, [popover]")) return undefined;
  if (key === "PageDown" || key === "PageUp") return () => move(key === "PageDown" ? 1 : -1);
  if (within("input[type=text], select, textarea")) return undefined;
  const steps = { ArrowRight: 1, ArrowLeft: -1, End: Infinity, Home: -Infinity }[key];
  if (steps) return within(OWN_KEYS) ? undefined : () => move(steps);
  const plan = store.shown.peek()?.plan;
  if (key === " ")
    return plan && !within(`button, summary, ${OWN_KEYS}`) ? () => togglePlaying(durationOf(plan)) : undefined;
  const drawer = drawers ? DRAWERS[Number(key) - 1] : undefined;
  if (drawer) return () => toggleDrawer(drawer);
  const toggleCamera = (): void =>
    store.changeView({ camera: store.view.peek().camera === "top" ? "3d" : "top", pose: null });
  return { t: toggleCamera, f: toggleFullScreen, escape: store.dragging.peek() ? undefined : leave }[key.toLowerCase()];
}

function Caption(): JSX.Element {
  const caption = useComputed(() => (stepper.value ?? flightStepper(store)).caption);
  return (
    <span class="presenter-caption" aria-live={store.playing.value ? "off" : "polite"}>
      {caption}
    </span>
  );
}

/** The bar along the foot of a presentation, and its keys. */
export function Presenter({ drawers }: { drawers: boolean }): JSX.Element {
  const [helping, setHelping] = useState(false);
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const command = event.ctrlKey || event.metaKey || event.altKey ? undefined : commandFor(event, drawers);
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      command();
    };
    addEventListener("keydown", listener, true);
    return () => removeEventListener("keydown", listener, true);
  }, [drawers]);

  return (
    <nav class="presenter" aria-label="Presentation">
      <IconButton small icon={ChevronLeft} label="Step back" onClick={() => move(-1)} />
      <IconButton small icon={ChevronRight} label="Step on" onClick={() => move(1)} />
      <Caption />
      {drawers && <DrawerTabs />}
      <IconButton small icon={Keyboard} label="Keys" onClick={() => setHelping(true)} />
      {document.fullscreenEnabled && (
        <IconButton small icon={Maximize} label="Full screen" onClick={toggleFullScreen} />
      )}
      <IconButton small icon={X} label="Leave the presentation" onClick={leave} />
      {helping && (
        <Dialog title="Keys" onClose={() => setHelping(false)}>
          <dl class="presenter-keys">
            {KEYS.map(([keys, effect]) => (
              <>
                <dt>{keys}</dt>
                <dd>{effect}</dd>
              </>
            ))}
          </dl>
        </Dialog>
      )}
    </nav>
  );
}
