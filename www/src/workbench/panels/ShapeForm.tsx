import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { store } from "../../state";
import { readField, writeField } from "../../state/fields";
import { itemName, kindOf } from "../../state/items";
import { centreOf, extentOf, outline, tidy, type Shape } from "../../state/shapes";
import type { Item, Point } from "../../state/types";
import { Button, IconButton, NumberField } from "../../ui";
import { errorAt, Name, Quantity, setField } from "./inputs";

/** A ring with more corners than this lists them only when asked. */
const SHORT_RING = 12;

const roundedPoint = ([x, y]: Point): Point => [Number(x.toFixed(2)), Number(y.toFixed(2))];

/** The corners of one ring, a row each. */
function Ring({ field, title, isHole }: { field: string; title: string; isHole?: boolean }): JSX.Element {
  const ring = readField(store.scenario.value, field) as Point[];
  const [unfolded, setUnfolded] = useState(false);
  const insertAfter = (index: number): void => {
    const [[x, y], next] = [ring[index]!, ring[(index + 1) % ring.length]!];
    setField("corners", field, ring.toSpliced(index + 1, 0, [tidy((x + next[0]) / 2), tidy((y + next[1]) / 2)]));
  };
  return (
    <fieldset class="form-wide form-ring">
      <legend>{title}</legend>
      {ring.length > SHORT_RING && !unfolded ? (
        <Button small onClick={() => setUnfolded(true)}>
          List all {ring.length} corners
        </Button>
      ) : (
        ring.map((corner, index) => (
          <div key={index}>
            {corner.map((value, axis) => {
              const name = `${field}[${index}][${axis}]`;
              const label = `Corner ${index + 1} ${axis === 0 ? "x" : "y"}`;
              return (
                <NumberField
                  hideLabel
                  unit="m"
                  {...{ name, label, value }}
                  onChange={(next) => setField("corner", name, next)}
                />
              );
            })}
            <IconButton
              small
              icon={Plus}
              label={`Add a corner after corner ${index + 1}`}
              onClick={() => insertAfter(index)}
            />
            <IconButton
              small
              icon={X}
              label={isHole && ring.length <= 3 ? `Delete ${title.toLowerCase()}` : `Delete corner ${index + 1}`}
              disabled={!isHole && ring.length <= 3}
              onClick={() => setField("corners", ring.length <= 3 ? field : `${field}[${index}]`, undefined)}
            />
          </div>
        ))
      )}
    </fieldset>
  );
}

function toFootprint(item: Item, shape: Shape): void {
  store.edit("Convert to footprint", (draft) => {
    for (const key of ["x", "y", "width", "length", "radius"]) writeField(draft, `${item}.${key}`, undefined);
    writeField(draft, `${item}.footprint`, outline(shape, 8).map(roundedPoint));
  });
}

function addHole(item: Item, shape: Shape): void {
  const [x, y] = centreOf(shape);
  const { west, east, south, north } = extentOf(outline(shape));
  const hole = outline({ x, y, width: (east - west) / 4, length: (north - south) / 4 }).map(roundedPoint);
  setField("holes", `${item}.holes`, [...(shape.holes ?? []), hole]);
}

/** The fields of a building, a no-fly zone or the flight area. */
export function ShapeForm({ item }: { item: Item }): JSX.Element {
  const shape = readField(store.scenario.value, item) as Shape;
  const error = errorAt(`${item}.footprint`) ?? errorAt(item);
  const metres = (key: keyof Shape, label?: string): JSX.Element | false =>
    shape[key] !== undefined && <Quantity field={`${item}.${key}`} label={label} unit="m" />;
  return (
    <div class="form">
      {kindOf(item) !== "area" && <Name field={`${item}.name`} placeholder={itemName(store.scenario.value, item)} />}
      {metres("x", "Centre x")}
      {metres("y", "Centre y")}
      {metres("width")}
      {metres("length")}
      {metres("radius")}
      {metres("height")}
      {kindOf(item) === "area" && <Quantity field="flight_area.margin" unit="m" empty="0" />}
      {error && <p class="form-wide ui-field-error">{error}</p>}
      {shape.footprint && <Ring key={item} field={`${item}.footprint`} title="Corners (x, y)" />}
      {shape.holes?.map((_, index) => (
        <Ring key={`${item}${index}`} field={`${item}.holes[${index}]`} title={`Hole ${index + 1}`} isHole />
      ))}
      <Button class="form-action" onClick={() => (shape.footprint ? addHole : toFootprint)(item, shape)}>
        {shape.footprint ? "Add a hole" : "Make a footprint"}
      </Button>
    </div>
  );
}
