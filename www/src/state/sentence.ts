import { store } from ".";
import { inWords } from "./labels";

/** A message from the core as a sentence, calling things what the page calls them. */
export function sentence(message: string): string {
  const text = inWords(message, store.scenario.peek());
  // A name that opens the sentence is the user's, and keeps its case.
  return text.charAt(0) === message.charAt(0) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
}
