import type { JSX } from "preact";
import { Name, Optional, Quantity } from "./inputs";

export function SiteForm(): JSX.Element {
  return (
    <div class="form">
      <Name field="name" placeholder="Untitled" />
      <Optional field="origin" label="Place x = y = 0 on Earth" initial={() => ({ latitude: 0, longitude: 0 })}>
        <Quantity field="origin.latitude" unit="° N" step={0.001} />
        <Quantity field="origin.longitude" unit="° E" step={0.001} />
      </Optional>
    </div>
  );
}
