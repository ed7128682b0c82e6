import { store } from ".";
import { itemName } from "./items";

/** The core points into the file, counting from 0: `nodes[2]`, or `nodes[2] ("Barn")`. */
const REFERENCE = /\b((?:nodes|buildings|no_fly_zones)\[\d+\])(?![.[])(?: \("(?:[^"\\]|\\.)*"\))?/g;

/** A message from the core as a sentence, calling things what the page calls them. */
export function sentence(message: string): string {
  const text = message.charAt(0).toUpperCase() + message.slice(1);
  return text.replace(REFERENCE, (_, item: string) => itemName(store.scenario.peek(), item));
}
