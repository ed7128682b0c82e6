import { signal } from "@preact/signals";
import type { ComponentType, FunctionComponent } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Button } from "./Button";
import { Notice, Spinner } from "./Notice";

/**
 * A component whose code is fetched when it is first shown: `lazy(async () => (await import("./Big")).Big)`.
 * Until then it shows a spinner or, if `quiet`, nothing.
 */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  { quiet = false } = {},
): FunctionComponent<Props> {
  const loaded = signal<ComponentType<Props> | "failed">();
  const fetchCode = (): void => {
    load().then(
      (component) => (loaded.value = component),
      (error: unknown) => {
        console.error(error);
        loaded.value = "failed";
      },
    );
  };

  return function Lazy(props) {
    const Loaded = loaded.value;
    useLayoutEffect(() => (typeof Loaded === "function" ? undefined : fetchCode()), []);
    if (typeof Loaded === "function") return <Loaded {...props} />;
    if (quiet) return null;
    return (
      <div class="ui-placeholder">
        {Loaded === "failed" ? (
          <Notice tone="error" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
            This part could not be loaded. Check the connection, then reload.
          </Notice>
        ) : (
          <Spinner label="Loading" />
        )}
      </div>
    );
  };
}
