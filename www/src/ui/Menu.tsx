import "./overlays.css";
import type { LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { Button, IconButton, type ButtonProps } from "./Button";

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect: () => void;
}

export interface MenuProps extends Pick<ButtonProps, "variant" | "small" | "disabled" | "class"> {
  label: string;
  icon?: LucideIcon;
  /** Shows the icon alone on the button. */
  iconOnly?: boolean;
  items: readonly (MenuItem | "separator")[];
}

const MARGIN_PX = 6;

/** Puts the list under its button, or above it where there is no room, and inside the window. */
function place(list: HTMLElement, button: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = list;
  const fitsBelow = button.bottom + height + 2 * MARGIN_PX <= innerHeight;
  const top = fitsBelow ? button.bottom + MARGIN_PX : button.top - height - MARGIN_PX;
  list.style.top = `${Math.max(MARGIN_PX, top)}px`;
  list.style.left = `${Math.max(MARGIN_PX, Math.min(button.left, innerWidth - width - MARGIN_PX))}px`;
}

/** A button that opens a list of commands. */
export function Menu({ label, icon, iconOnly, items, ...look }: MenuProps): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  const enabled = (): HTMLElement[] => [...(list.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];

  function toggle(event: MouseEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    if (!list.current?.togglePopover()) return;
    place(list.current, event.currentTarget.getBoundingClientRect());
    enabled()[0]?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === "Tab") list.current?.hidePopover();
    const choices = enabled();
    const at = choices.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (at + 1) % choices.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choices.at(next)?.focus();
  }

  const trigger = { ...look, popovertarget: id, "aria-haspopup": "menu", "aria-expanded": open } as const;
  return (
    <>
      {iconOnly && icon ? (
        <IconButton {...trigger} icon={icon} label={label} onClick={toggle} />
      ) : (
        <Button {...trigger} icon={icon} onClick={toggle}>
          <span>{label}</span>
        </Button>
      )}
      <div
        ref={list}
        id={id}
        class="ui-menu"
        popover="auto"
        role="menu"
        aria-label={label}
        onToggle={(event) => setOpen(event.currentTarget.matches(":popover-open"))}
        onKeyDown={onKeyDown}
      >
        {items.map((item) =>
          item === "separator" ? (
            <hr />
          ) : (
            <button
              type="button"
              role="menuitem"
              tabIndex={-1}
              disabled={item.disabled}
              onClick={() => {
                list.current?.hidePopover();
                item.onSelect();
              }}
            >
              {item.icon && <item.icon aria-hidden="true" />}
              {item.label}
            </button>
          ),
        )}
      </div>
    </>
  );
}
