// Form controls, each with a label and a line of help.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { notice } from "../state";

interface Described {
  label: string;
  help: string;
}

function Field({ label, help, id, children }: Described & { id: string; children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="control">{children}</div>
      <small id={`${id}-help`}>{help}</small>
    </div>
  );
}

interface SelectProps<T> extends Described {
  value: T;
  options: [T, string][];
  onChange: (value: T) => unknown;
}

export function Select<T extends string>({ value, options, onChange, ...described }: SelectProps<T>): VNode {
  const id = useId();
  return (
    <Field {...described} id={id}>
      <select
        id={id}
        aria-describedby={`${id}-help`}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value as T)}
      >
        {options.map(([option, title]) => (
          <option value={option}>{title}</option>
        ))}
      </select>
    </Field>
  );
}

export function TextArea({
  value,
  placeholder,
  ...described
}: Described & { value: Signal<string>; placeholder: string }): VNode {
  const id = useId();
  return (
    <Field {...described} id={id}>
      <textarea
        id={id}
        rows={3}
        aria-describedby={`${id}-help`}
        placeholder={placeholder}
        value={value.value}
        onInput={(event) => (value.value = event.currentTarget.value)}
      />
    </Field>
  );
}

export function Check({ label, value }: { label: string; value: Signal<boolean> }): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={value.value} onChange={() => (value.value = !value.value)} />
      {label}
    </label>
  );
}

interface ChoiceProps<T> {
  label: string;
  /** The label is shown, and not only read out. */
  isLabelled?: boolean;
  value: Signal<T>;
  options: [T, string][];
}

/** A few options, all in view. */
export function Choice<T>({ label, isLabelled, value, options }: ChoiceProps<T>): VNode {
  return (
    <span class="choice" role="group" aria-label={label}>
      {isLabelled && label}
      {options.map(([option, title]) => (
        <button aria-pressed={value.value === option} onClick={() => (value.value = option)}>
          {title}
        </button>
      ))}
    </span>
  );
}

interface TextInputProps {
  value: string;
  onChange: (text: string) => unknown;
  [attribute: string]: unknown;
}

/** Keeps what is being typed while the page redraws, and reports it on Enter or on leaving. */
export function TextInput({ value, onChange, ...attributes }: TextInputProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const isTyping = useRef(false);
  useLayoutEffect(() => {
    if (input.current && !isTyping.current) input.current.value = value;
  });
  return (
    <input
      {...attributes}
      ref={input}
      autocomplete="off"
      spellcheck={false}
      onInput={() => (isTyping.current = true)}
      onChange={({ currentTarget }) => {
        isTyping.current = false;
        if (!currentTarget.validity.badInput) return onChange(currentTarget.value);
        notice.value = { text: "That is not a number. The setting is unchanged.", isError: true };
        currentTarget.value = value;
      }}
    />
  );
}

export function TextField({ label, help, unit, ...input }: Described & TextInputProps & { unit?: string }): VNode {
  const id = useId();
  return (
    <Field label={label} help={help} id={id}>
      <TextInput {...input} id={id} aria-describedby={`${id}-help`} />
      {unit && <span class="unit">{unit}</span>}
    </Field>
  );
}

interface NumberProps extends Described {
  unit: string;
  value: number | null;
  /** What an empty field means. */
  placeholder?: string;
  isWhole?: boolean;
  onChange: (value: number | null) => unknown;
}

export function NumberField({ value, isWhole, onChange, ...rest }: NumberProps): VNode {
  const parse = (text: string) => (text === "" ? null : isWhole ? Math.max(0, Math.round(Number(text))) : Number(text));
  return (
    <TextField
      {...rest}
      type="number"
      step={isWhole ? 1 : "any"}
      value={String(value ?? "")}
      onChange={(text) => onChange(parse(text))}
    />
  );
}
