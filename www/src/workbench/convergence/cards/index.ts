import { alternatingCard } from "./alternating";
import { blockageCard } from "./blockage";
import type { Card, Subject } from "./card";
import { expectedRateCard } from "./expected-rate";
import { noFlyCard } from "./no-fly";

export { autoCard } from "./auto";
export { lineAt, type Card } from "./card";
export { fallsShort } from "./expected-rate";

const BY_FAMILY: Record<string, (subject: Subject) => Card> = {
  rician: alternatingCard,
  hybrid: alternatingCard,
  "no-fly": noFlyCard,
  blockage: blockageCard,
  "expected-rate": expectedRateCard,
};

/** The card of a published method or baseline, whose paper's own method is `family`. */
export const publishedCard = (family: string, subject: Subject): Card | undefined => BY_FAMILY[family]?.(subject);
