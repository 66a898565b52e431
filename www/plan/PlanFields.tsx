// The controls of a layout.
import type { VNode } from "preact";
import { Card } from "../parts/blocks";
import { NumberField, Select, TextField } from "../parts/fields";
import type { PlanSettings, PlanView } from "../types";
import { changePlan } from "./actions";

const PLATES = [48, 96, 384, 1536].map((spots): [string, string] => [String(spots), `${spots} spots`]);
const TASKS: [string, string][] = [
  ["deal", "Deal it"],
  ["check", "Only check it"],
];
const ROLES = [
  ["class", "Classes", "Spread evenly."],
  ["subject", "Subjects", "Each stays on one plate."],
  ["pair", "Pairs", "They share a plate."],
] as const;
/** No heading has a line break. */
const NOT_FOUND = "\n";
const RESERVED = [
  ["calibrants", "Calibrants"],
  ["pools", "Pooled controls"],
  ["blanks", "Blanks"],
] as const;

export function ColumnFields({ plan: { columns, settings } }: { plan: PlanView }): VNode {
  const options: [string, string][] = [["", "None"], ...columns.all.map((name): [string, string] => [name, name])];
  const toggle = (column: string) => {
    const others = settings.balance.filter((name) => name !== column);
    return changePlan({ balance: others.length < settings.balance.length ? others : [...others, column] });
  };
  return (
    <>
      <div class="fields">
        <Select
          label="The sheet"
          help="A layout has wells or plates."
          value={settings.only_checks ? "check" : "deal"}
          options={TASKS}
          onChange={(task) => changePlan({ only_checks: task === "check" })}
        />
        {ROLES.map(([role, label, help]) => {
          const isOpen = columns[role] === null && settings[`${role}_column`] === null;
          return (
            <Select
              label={label}
              help={help}
              value={isOpen ? NOT_FOUND : (columns[role] ?? "")}
              options={isOpen ? [[NOT_FOUND, "Not found"], ...options] : options}
              onChange={(column) => changePlan({ [`${role}_column`]: column })}
            />
          );
        })}
      </div>
      {columns.to_balance.length > 0 && (
        <div class="row" role="group" aria-label="Other columns">
          {settings.only_checks ? "Also show:" : "Also balance:"}
          {columns.to_balance.map((column) => (
            <label class="check">
              <input type="checkbox" checked={settings.balance.includes(column)} onChange={() => void toggle(column)} />
              {column}
            </label>
          ))}
        </div>
      )}
    </>
  );
}

export function PlateFields({ settings }: { settings: PlanSettings }): VNode {
  return (
    <Card title="Plates">
      <div class="fields">
        <Select
          label="Plate"
          help="Filled row by row."
          value={String(settings.plate)}
          options={PLATES}
          onChange={(spots) => changePlan({ plate: Number(spots) })}
        />
        <NumberField
          label="Replicates"
          help="For each sample."
          unit="spots"
          isWhole
          value={settings.replicates}
          onChange={(count) => changePlan({ replicates: count ?? 1 })}
        />
        <NumberField
          label="Number of plates"
          help="They are filled equally."
          unit=""
          placeholder="fewest"
          isWhole
          value={settings.plates}
          onChange={(plates) => changePlan({ plates })}
        />
        {RESERVED.map(([kind, label]) => (
          <NumberField
            label={label}
            help="On each plate."
            unit="spots"
            isWhole
            value={settings[kind]}
            onChange={(count) => changePlan({ [kind]: count ?? 0 })}
          />
        ))}
        <TextField
          label="Masked spots"
          help="They stay empty."
          placeholder="A1, H, edge"
          value={settings.mask}
          onChange={(mask) => changePlan({ mask })}
        />
        <NumberField
          label="Seed"
          help="The same one deals the same."
          unit=""
          isWhole
          value={settings.seed}
          onChange={(seed) => changePlan({ seed: seed ?? 1 })}
        />
      </div>
      <label class="check">
        <input
          type="checkbox"
          checked={settings.own_names}
          onChange={() => void changePlan({ own_names: !settings.own_names })}
        />
        Show the samples’ names on the bench sheet, and no codes
      </label>
    </Card>
  );
}
