import { Eraser, Pencil, Plus, Redo2, Undo2, X } from "lucide-preact";
import type { JSX } from "preact";
import { store } from "../../state";
import { addWaypoint, canRemove, clearPath, isFull, path, penDown, picked, removeWaypoint } from "../../state/drawing";
import type { Position } from "../../state/types";
import { Button, formatNumber, IconButton, NumberField } from "../../ui";

const AXES = ["East", "North", "Altitude"];
/** The core's limit on a coordinate, in metres. */
const FARTHEST = 1e8;

export function PathTools(): JSX.Element {
  return (
    <div class="homework-actions">
      <Button icon={Pencil} pressed={penDown.value} onClick={() => (penDown.value = !penDown.value)}>
        Freehand
      </Button>
      <Button
        icon={Plus}
        disabled={isFull.value}
        aria-label="Add a waypoint"
        onClick={() => addWaypoint(path.value.length)}
      >
        Add
      </Button>
      <Button icon={Eraser} disabled={!canRemove.value} onClick={clearPath}>
        Clear
      </Button>
      <span>
        <IconButton icon={Undo2} label="Undo" disabled={!store.undoLabel.value} onClick={store.undo} />
        <IconButton icon={Redo2} label="Redo" disabled={!store.redoLabel.value} onClick={store.redo} />
      </span>
    </div>
  );
}

/** The waypoints as numbers, with the seconds of hovering that the core chose for each. */
export function PathTable({ hovers }: { hovers: readonly number[] }): JSX.Element {
  const { min_altitude, max_altitude } = store.scenario.value.uav;
  const move = (index: number, to: Position): void => store.setPath("Move waypoint", path.value.with(index, to));
  return (
    <table class="homework-table homework-path" aria-label="Waypoints">
      <thead>
        <tr>
          <td />
          {AXES.map((axis) => (
            <th scope="col">{axis} (m)</th>
          ))}
          <th scope="col">Hover (s)</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {path.value.map((point, index) => (
          <tr key={index} data-picked={index === picked.value} onFocusIn={() => (picked.value = index)}>
            <th scope="row">{index + 1}</th>
            {AXES.map((name, axis) => (
              <td>
                <NumberField
                  label={`${name} of waypoint ${index + 1}`}
                  hideLabel
                  value={point[axis]}
                  min={axis === 2 ? min_altitude : -FARTHEST}
                  max={axis === 2 ? max_altitude : FARTHEST}
                  onChange={(value) => move(index, point.with(axis, value) as Position)}
                />
              </td>
            ))}
            <td class="homework-number">{formatNumber(hovers[index], 2)}</td>
            <td>
              <IconButton
                small
                icon={X}
                label={`Delete waypoint ${index + 1}`}
                disabled={!canRemove.value}
                onClick={() => removeWaypoint(index)}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
