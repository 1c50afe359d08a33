import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";

export function Panel({
  title,
  kind = "",
  tools,
  children,
}: {
  title: string;
  kind?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class={`panel ${kind}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export function Heading({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="heading">
      <div>
        <h1>{title}</h1>
        {lead && <p>{lead}</p>}
      </div>
      <div class="row">{children}</div>
    </div>
  );
}

/** One of a few options, each a value and its label. */
export function Choice<Value>(props: {
  label: string;
  options: readonly (readonly [Value, string])[];
  value: Value;
  onChange: (value: Value) => void;
}): VNode {
  const name = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={props.label}>
      {props.options.map(([value, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={value === props.value} onChange={() => props.onChange(value)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

/** A range input with its name and its value beside it. */
export function Slider(props: {
  label: string;
  /** What is shown in place of the label. */
  title?: string;
  range: readonly [min: number, max: number, step: number];
  value: number;
  text: string;
  onChange: (value: number) => void;
}): VNode {
  const [min, max, step] = props.range;
  return (
    <label class="slider">
      <span>{props.title ?? props.label}</span>
      <input
        type="range"
        {...{ min, max, step }}
        value={props.value}
        aria-label={props.label}
        aria-valuetext={props.text}
        onInput={({ currentTarget }) => props.onChange(currentTarget.valueAsNumber)}
      />
      <small aria-hidden="true">{props.text}</small>
    </label>
  );
}
