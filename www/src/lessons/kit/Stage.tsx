import "./Stage.css";
import { createContext, type ComponentChildren, type JSX } from "preact";
import { useContext, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { scaleOf, type Axis, type Scale, type Xy } from "./scale";
import { FigureContext } from "./scope";

/** What the marks inside a stage draw with. */
export interface View {
  x: Scale;
  y: Scale;
  toPixels: (point: Xy) => Xy;
  /** The values under a pointer. */
  locate: (event: PointerEvent) => Xy;
  /** A `clip-path` that keeps a mark within the axes. */
  clip: string;
}

const ViewContext = createContext<View | undefined>(undefined);

export function useView(): View {
  const view = useContext(ViewContext);
  if (!view) throw new Error("a mark must be inside a Stage");
  return view;
}

export interface StageProps {
  /** What it shows, for screen readers. */
  label: string;
  x: Axis;
  y: Axis;
  /** In pixels. Without it, a metre is as long on both axes. */
  height?: number;
  children: ComponentChildren;
}

export const MARGIN = { left: 38, right: 14, top: 26, bottom: 38 };
/** The most height for a map, in pixels. A figure by itself is scaled up, and has less to spare. */
const TALLEST = { inLesson: 360, alone: 280 };

function useWidth(): [number, (element: HTMLElement | null) => void] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [width, setWidth] = useState(320);
  useLayoutEffect(() => {
    if (!element) return;
    const measure = (): void => setWidth(Math.max(200, element.clientWidth));
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [width, setElement];
}

/** Axes to draw on. They are laid out in real pixels, so that text and handles keep their size on a phone. */
export function Stage({ label, x, y, height, children }: StageProps): JSX.Element {
  const [room, measure] = useWidth();
  const svg = useRef<SVGSVGElement>(null);
  const id = useId();
  const tallest = useContext(FigureContext).alone ? TALLEST.alone : TALLEST.inLesson;

  const aspect = (y.range[1] - y.range[0]) / (x.range[1] - x.range[0]);
  const width = Math.min(room - MARGIN.left - MARGIN.right, height ? Infinity : tallest / aspect);
  const [left, top] = [MARGIN.left, MARGIN.top];
  const [right, bottom] = [left + width, top + (height ?? width * aspect)];
  const [across, up] = [scaleOf(x, [left, right]), scaleOf(y, [bottom, top])];
  const view: View = {
    x: across,
    y: up,
    toPixels: (point) => [across.toPixel(point[0]), up.toPixel(point[1])],
    locate: (event) => {
      const box = svg.current?.getBoundingClientRect() ?? new DOMRect();
      const zoom = box.width / (right + MARGIN.right);
      return [across.toValue((event.clientX - box.left) / zoom), up.toValue((event.clientY - box.top) / zoom)];
    },
    clip: `url(#${id})`,
  };
  const text = (axis: Axis, value: number): string => axis.format?.(value) ?? String(value).replace("-", "−");

  return (
    <div class="stage" ref={measure}>
      <svg ref={svg} width={right + MARGIN.right} height={bottom + MARGIN.bottom} role="group" aria-label={label}>
        <clipPath id={id}>
          <rect x={left} y={top - 1} width={width} height={bottom - top + 2} />
        </clipPath>
        <g class="stage-axes" aria-hidden="true">
          <rect x={left} y={top} width={width} height={bottom - top} />
          {across.ticks(70).map((value) => (
            <g key={`x${value}`} transform={`translate(${across.toPixel(value)} 0)`}>
              <line y1={top} y2={bottom} />
              <text y={bottom + 16} text-anchor="middle">
                {text(x, value)}
              </text>
            </g>
          ))}
          {up.ticks(45).map((value) => (
            <g key={`y${value}`} transform={`translate(0 ${up.toPixel(value)})`}>
              <line x1={left} x2={right} />
              <text x={left - 6} y={4} text-anchor="end">
                {text(y, value)}
              </text>
            </g>
          ))}
          <text class="stage-title" x={right} y={bottom + 33} text-anchor="end">
            {x.label}
          </text>
          <text class="stage-title" x={2} y={12}>
            {y.label}
          </text>
        </g>
        <ViewContext.Provider value={view}>{children}</ViewContext.Provider>
      </svg>
    </div>
  );
}
