import type { JSX } from "preact";
import type { Area, Suggestion } from "../solver";
import { NumberField } from "../ui";

interface Props {
  suggestions: readonly Suggestion[];
  value: Area | undefined;
  onChange: (area: Area) => void;
}

/** The densest parts of a site that is too wide, and fields to move or resize the one that is picked. */
export function AreaPicker({ suggestions, value, onChange }: Props): JSX.Element {
  const isPicked = (area: Area): boolean => JSON.stringify(area) === JSON.stringify(value);
  return (
    <>
      <div class="exchange-choices import-areas" role="radiogroup" aria-label="Area">
        {suggestions.map(({ area, holds }) => (
          <label>
            <input type="radio" name="area" checked={isPicked(area)} onChange={() => onChange(area)} />
            <span>
              {holds}
              <small>
                within {area.radius} m of {area.centre.join(", ")}
              </small>
            </span>
          </label>
        ))}
      </div>
      {value && (
        <div class="exchange-fields">
          <NumberField
            label="Latitude or x"
            step={0.001}
            value={value.centre[0]}
            onChange={(first) => onChange({ ...value, centre: [first, value.centre[1]] })}
          />
          <NumberField
            label="Longitude or y"
            step={0.001}
            value={value.centre[1]}
            onChange={(second) => onChange({ ...value, centre: [value.centre[0], second] })}
          />
          <NumberField
            label="Radius"
            unit="m"
            min={1}
            step={100}
            value={value.radius}
            onChange={(radius) => onChange({ ...value, radius })}
          />
        </div>
      )}
    </>
  );
}
