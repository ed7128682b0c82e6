import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Measured {
  box: RefObject<HTMLDivElement>;
  /** In pixels; 0 until it has been laid out. */
  width: number;
  /** The size of its text in pixels, which grows on a projector. Charts lay themselves out in this unit. */
  em: number;
}

/** Follows the width of the element that is given `box` as its ref. */
export function useWidth(): Measured {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [em, setEm] = useState(12);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const measure = (): void => {
      setWidth(element.clientWidth);
      setEm(parseFloat(getComputedStyle(element).fontSize) || 12);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return { box, width, em };
}
