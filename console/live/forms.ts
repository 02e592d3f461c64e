import { ORDER_SIDES, ORDER_TYPES, PEGS, TIMES_IN_FORCE } from '../../shared/market/commands.ts';

/** A form field, named as the scenario key that it fills. */
export interface Field {
  name: string;
  label: string;
  /** `flag` is a checkbox, and a list of choices is a menu. */
  kind?: 'number' | 'flag' | readonly string[];
  /** The key that it fills instead, in place of an earlier field's value. */
  fills?: string;
  /** What to say of a wrong value, where the key's own words would not fit. */
  advice?: string;
  required?: boolean;
  initial?: string;
  /** What leaving it empty means. */
  hint?: string;
  wide?: boolean;
}

export function orderFields(ports: string[]): Field[] {
  return [
    { name: 'side', label: 'Side', kind: ORDER_SIDES },
    { name: 'port', label: 'Port', kind: ports },
    {
      name: 'qty',
      label: 'Quantity',
      kind: 'number',
      required: true,
      initial: '100',
      advice: 'Enter a whole number of shares.',
    },
    { name: 'price', label: 'Price', kind: 'number', hint: 'market' },
    { name: 'type', label: 'Type', kind: ORDER_TYPES, wide: true },
    { name: 'tif', label: 'Time in force', kind: TIMES_IN_FORCE },
    { name: 'id', label: 'Id', hint: 'automatic' },
  ];
}

export const ATTRIBUTE_FIELDS: Field[] = [
  { name: 'peg', label: 'Peg', kind: PEGS, hint: 'none' },
  { name: 'offset', label: 'Peg offset' },
  { name: 'display', label: 'Display size', kind: 'number' },
  { name: 'displayRange', label: 'Display range', kind: 'number' },
  { name: 'minQty', label: 'Minimum quantity', kind: 'number' },
  { name: 'discretion', label: 'Discretion price', kind: 'number' },
  { name: 'iso', label: 'ISO', kind: ['true', 'trade-at'], hint: 'no' },
  {
    name: 'expires',
    label: 'Expires at',
    hint: 'hh:mm:ss',
    fills: 'tif',
    advice: 'Enter a time of day such as 15:30:00.',
  },
  { name: 'attributable', label: 'Attributable', kind: 'flag' },
  { name: 'routable', label: 'Routable', kind: 'flag' },
];

export const REPLACE_FIELDS: Field[] = [
  { name: 'qty', label: 'New total', kind: 'number', hint: 'same' },
  { name: 'price', label: 'New price', kind: 'number', hint: 'same' },
];

/** For an on-close or closing imbalance-only order, once it is locked in. */
export const CORRECTION_FIELD: Field = {
  name: 'correctsError',
  label: 'Corrects an error',
  kind: 'flag',
  wide: true,
};

export interface MarketForm {
  action: string;
  title: string;
  button: string;
  fields: Field[];
  /** What to know before sending it. */
  note?: string;
}

const price = (name: string, label: string, more: Partial<Field>): Field => ({
  name,
  label,
  kind: 'number',
  ...more,
});

export const BREAKER_FORM: MarketForm = {
  action: 'circuitBreaker',
  title: 'Market-wide circuit breaker',
  button: 'Halt every symbol',
  fields: [{ name: 'level', label: 'Level', kind: ['1', '2', '3'] }],
};

export const LAUNCH_FORM: MarketForm = {
  action: 'launch',
  title: 'IPO',
  note: 'Resume starts its quoting. Launch it in the Pre-Launch Period.',
  button: 'Launch',
  fields: [
    price('price', 'Expected Price', { hint: 'as indicated', wide: true }),
    price('below', 'Band below', { hint: '0' }),
    price('above', 'Band above', { hint: '0' }),
  ],
};

export const MARKET_FORMS: MarketForm[] = [
  {
    action: 'quote',
    title: "Another venue's quote",
    button: 'Send quote',
    fields: [
      price('bid', 'Bid', { hint: 'none' }),
      price('ask', 'Ask', { hint: 'none' }),
      { name: 'bidSize', label: 'Bid size', kind: 'number', hint: '100' },
      { name: 'askSize', label: 'Ask size', kind: 'number', hint: '100' },
      { name: 'venue', label: 'Venue', hint: 'AWAY' },
    ],
  },
  {
    action: 'bands',
    title: 'Price Bands',
    button: 'Set bands',
    fields: [
      price('lower', 'Lower band', { required: true }),
      price('upper', 'Upper band', { required: true }),
    ],
  },
];

export const RARER_FORMS: MarketForm[] = [
  {
    action: 'print',
    title: 'A trade elsewhere',
    button: 'Send print',
    fields: [
      price('price', 'Print price', { required: true }),
      { name: 'qty', label: 'Print size', kind: 'number', hint: '100' },
    ],
  },
  {
    action: 'review',
    title: 'Clearly erroneous filing',
    button: 'File',
    fields: [{ name: 'match', label: 'Match number', kind: 'number', required: true }],
  },
  {
    action: 'nextDay',
    title: 'Next trading day',
    button: 'Start the day',
    fields: [
      { name: 'dividend', label: 'Dividend', kind: 'number', hint: 'none' },
      { name: 'split', label: 'Split', hint: 'such as 3:2' },
    ],
  },
];

/** Steps that need no fields. */
export const STOPS: [label: string, step: Record<string, unknown>][] = [
  ['Pause down', { pause: 'down' }],
  ['Pause up', { pause: 'up' }],
  ['Halt', { halt: {} }],
  ['Resume', { resume: {} }],
  ['Cannot reopen', { cannotReopen: {} }],
];
