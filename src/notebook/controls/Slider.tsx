import { useId } from "react";

interface Props {
  label: string;
  value: number;
  min?: number;
  max: number;
  step?: number;
  /** The value in words, if the number alone will not do. */
  shown?: string;
  onChange: (value: number) => void;
}

export function Slider({ label, value, min = 0, max, step = 1, shown = String(value), onChange }: Props) {
  const id = useId();
  return (
    <span className="control slider">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="range"
        {...{ min, max, step, value }}
        aria-valuetext={shown}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <span className="reading" aria-hidden>
        {shown}
      </span>
    </span>
  );
}
