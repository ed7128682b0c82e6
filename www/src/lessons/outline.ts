/** Finds the headings and figures in a lesson's text, which gives them their numbers and addresses. */
import { cloneElement, isValidElement, toChildArray, type ComponentChild, type JSX, type VNode } from "preact";
import { Figure, type FigureProps } from "./kit/Figure";

/** A heading or a figure. */
export interface Place {
  id: string;
  title: string;
  figure?: VNode<FigureProps>;
}

export interface Outlined {
  /** The text, with its figures numbered and its headings named. */
  blocks: ComponentChild[];
  places: Place[];
}

/** `text` is the fragment that the `Text` of the lesson numbered `lesson` returns. */
export function outline(text: JSX.Element, lesson: number): Outlined {
  const places: Place[] = [];
  let figures = 0;
  const blocks = toChildArray((text as VNode).props.children).map((block) => {
    if (!isValidElement(block)) return block;
    if (block.type === Figure) {
      const { id, title, challenge } = block.props as FigureProps;
      const figure = cloneElement(block, challenge ? {} : { number: `${lesson}.${++figures}` }) as VNode<FigureProps>;
      places.push({ id, title, figure });
      return figure;
    }
    const title = block.props.children;
    if (block.type !== "h2" || typeof title !== "string") return block;
    const id = (title.toLowerCase().replaceAll("’", "").match(/\w+/g) ?? []).join("-");
    places.push({ id, title });
    return cloneElement(block, { "data-place": id });
  });
  return { blocks, places };
}
