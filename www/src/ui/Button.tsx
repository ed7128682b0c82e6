import "./Button.css";
import type { LucideIcon } from "lucide-preact";
import type { ButtonHTMLAttributes, JSX } from "preact";

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "class" | "icon"> {
  variant?: "default" | "primary" | "ghost" | "danger";
  icon?: LucideIcon;
  small?: boolean;
  /** Makes it a toggle. */
  pressed?: boolean;
  class?: string;
}

export function Button(props: ButtonProps): JSX.Element {
  const { variant = "default", icon: Icon, small, pressed, class: extra = "", children, ...rest } = props;
  const classes = `ui-button ui-button-${variant} ${small ? "ui-button-small" : ""} ${extra}`;
  return (
    <button type="button" class={classes} aria-pressed={pressed} {...rest}>
      {Icon && <Icon aria-hidden="true" />}
      {children}
    </button>
  );
}

export interface IconButtonProps extends Omit<ButtonProps, "children"> {
  icon: LucideIcon;
  /** Its tooltip, and its name for screen readers. */
  label: string;
}

export function IconButton({ label, class: extra = "", ...rest }: IconButtonProps): JSX.Element {
  return <Button variant="ghost" class={`ui-button-icon ${extra}`} aria-label={label} title={label} {...rest} />;
}
