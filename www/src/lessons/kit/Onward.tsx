import { SquarePen } from "lucide-preact";
import type { JSX } from "preact";
import { routeHref } from "../../navigation/route";
import { workbenchHref } from "../../links/workbench";
import type { Scenario } from "../../solver";
import type { Paper } from "../papers";

export function Sources({ papers }: { papers: Paper[] }): JSX.Element {
  return (
    <>
      {papers.map(({ authors, title, year }) => (
        <p key={title} class="lesson-sources">
          {authors}, <cite>{title}</cite>
          {year && ` (${year})`}.
        </p>
      ))}
    </>
  );
}

export interface OnwardProps {
  scenario: Scenario;
  method: string;
  /** Something to try in the workbench. */
  suggestion: string;
  /** What each ready study varies, by its ID. */
  studies: Record<string, string>;
}

/** The end of a lesson: its scenario in the workbench, and its studies. */
export function Onward({ scenario, method, suggestion, studies }: OnwardProps): JSX.Element {
  return (
    <>
      <p>{suggestion}</p>
      <p>
        <a class="ui-button ui-button-primary" href={workbenchHref({ scenario, method })}>
          <SquarePen aria-hidden="true" /> Open in the workbench
        </a>
      </p>
      <p>
        Or run a study of{" "}
        {Object.entries(studies).map(([id, varied], index, all) => (
          <span key={id}>
            {index > 0 && (index < all.length - 1 ? ", " : " or ")}
            <a href={routeHref("studies", id)}>{varied}</a>
          </span>
        ))}
        .
      </p>
    </>
  );
}
