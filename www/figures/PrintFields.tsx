import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { NumberField, Select } from "../parts/fields";
import { changePrint, print, WIDTHS } from "./print";

const OTHER_WIDTH = "In millimetres";
const RESOLUTIONS = ["150", "300", "600"];

export function PrintFields(): VNode {
  const now = print.value;
  const named = WIDTHS.find((one) => one.width_mm === now.width_mm);
  const isTyped = useSignal(named === undefined);

  function chooseWidth(title: string): void {
    const chosen = WIDTHS.find((one) => one.title === title);
    isTyped.value = chosen === undefined;
    if (chosen) changePrint({ width_mm: chosen.width_mm, font_pt: chosen.font_pt });
  }

  return (
    <div class="fields">
      <Select
        label="Width"
        help=""
        value={isTyped.value ? OTHER_WIDTH : (named?.title ?? OTHER_WIDTH)}
        options={[...WIDTHS.map(({ title }) => title), OTHER_WIDTH].map((title) => [title, title])}
        onChange={chooseWidth}
      />
      {isTyped.value && (
        <NumberField
          label="Width in mm"
          unit="mm"
          help=""
          value={now.width_mm}
          onChange={(width) => changePrint({ width_mm: width ?? now.width_mm })}
        />
      )}
      <NumberField
        label="Height"
        unit="mm"
        help=""
        placeholder="to suit"
        value={now.height_mm}
        onChange={(height) => changePrint({ height_mm: height })}
      />
      <NumberField
        label="Font size"
        unit="pt"
        help=""
        value={now.font_pt}
        onChange={(size) => changePrint({ font_pt: size ?? now.font_pt })}
      />
      <Select
        label="Resolution of PNG"
        help=""
        value={String(now.dpi)}
        options={RESOLUTIONS.map((dpi) => [dpi, `${dpi} dpi`])}
        onChange={(dpi) => changePrint({ dpi: Number(dpi) })}
      />
      <Select
        label="Colours"
        help=""
        value={now.is_grey ? "grey" : "colour"}
        options={[
          ["colour", "Colour"],
          ["grey", "Greyscale"],
        ]}
        onChange={(choice) => changePrint({ is_grey: choice === "grey" })}
      />
    </div>
  );
}
