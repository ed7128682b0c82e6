/** A lesson's challenge as an assignment: its attempt can be undone, and it is remembered with its pass. */
import { Redo2, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { challengeId, keepProgress, readProgress } from "../../homework/progress";
import { Verdict as AnyVerdict, type VerdictProps } from "../../homework/Verdict";
import { route } from "../../navigation/route";
import { History } from "../../state/history";
import { IconButton } from "../../ui";

const useChallengeId = (): string => useMemo(() => challengeId(route.peek().id), []);

/** The reader's attempt, from where they left it. `read` checks what was stored. A gesture ends with its key or press. */
export function useAttempt<Attempt>(
  initial: Attempt,
  read: (stored: unknown) => Attempt | undefined,
): History<Attempt> {
  const id = useChallengeId();
  const history = useMemo(() => new History(read(readProgress(id).attempt) ?? initial), []);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["pointerup", "pointercancel", "keyup"]) {
      addEventListener(type, () => history.endGesture(), listening);
    }
    let kept = history.current.peek();
    const stop = history.current.subscribe((attempt) => {
      if (attempt !== kept) keepProgress(id, { attempt: (kept = attempt) });
    });
    return () => {
      listening.abort();
      stop();
    };
  }, []);
  return history;
}

/** Undoes and redoes with the usual keys, when they are pressed inside a challenge. */
export function onUndoKey<Attempt>(history: History<Attempt>, event: KeyboardEvent): void {
  const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  if (letter === "y" || (letter === "z" && event.shiftKey)) history.redo();
  else if (letter === "z") history.undo();
  else return;
  event.preventDefault();
}

export function UndoButtons<Attempt>({ history }: { history: History<Attempt> }): JSX.Element {
  const canUndo = history.undoLabel.value !== null || history.inGesture.value;
  return (
    <span>
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => history.undo()} />
      <IconButton icon={Redo2} label="Redo" disabled={!history.redoLabel.value} onClick={() => history.redo()} />
    </span>
  );
}

export function Verdict(props: Omit<VerdictProps, "id">): JSX.Element {
  return <AnyVerdict {...props} id={useChallengeId()} />;
}
